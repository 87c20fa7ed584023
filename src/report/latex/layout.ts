// The macros with which TeX fits a table to the document that takes it in. Only TeX knows that document's type and page.

/**
 * `\maximintable{label}{leading columns}{caption}{notes}` takes the booktabs `tabular` that follows it, and sets it as
 * floats. It measures each column's least and natural width, and takes the first setting in which the least widths fit:
 * a column of the page, its whole width, or that in the size of footnotes. The columns share the rest by how much they
 * lack. If no setting fits, the columns are dealt into panels, each of which repeats the leading ones. Lines are then
 * added to a float until it is as high as the page allows, and a row is divided only if it is very tall.
 */
export const LAYOUT = String.raw`\par\begingroup\makeatletter\@makeother\:\@makeother\<\@makeother\=\@makeother\>
\ifdefined\mxm@page\else
  \newbox\mxm@page \newbox\mxm@head \newbox\mxm@notes \newcount\mxm@k \newcount\mxm@first \newcount\mxm@last
  \newdimen\mxm@room \newdimen\mxm@width \newdimen\mxm@height \newdimen\mxm@size \newdimen\mxm@sum \newdimen\mxm@want
\fi
\long\gdef\maximintable#1#2#3#4#5\begin#6#7#8\toprule#9\bottomrule{\par\begingroup
  \def\mxm@lead{#2}\def\mxm@caption{\caption{#3}\label{#1}}\def\mxm@titles{#3}\def\mxm@text{#4}%
  \mxm@k0 \@tfor\mxm@a:=#7\do{\ifnum0\if l\mxm@a1\fi\if r\mxm@a1\fi>0 \advance\mxm@k1 \mxm@set{align}{\mxm@a}\fi}%
  \edef\mxm@count{\the\mxm@k}\mxm@table#9\bottomrule}
\long\gdef\mxm@table#1\\#2\midrule#3\bottomrule#4\end#5{\def\mxm@header{#1}\def\mxm@body{#3}%
  \mxm@sum\maxdimen \mxm@room0pt \mxm@try\columnwidth\small{18em}\mxm@try\textwidth\small{9em}%
  \mxm@try\textwidth\footnotesize{7em}\mxm@width\ifdim\mxm@want<.7\mxm@room.7\mxm@room\else\mxm@want\fi
  \ifdim\mxm@width>\mxm@room \mxm@width\mxm@room \fi
  \setbox\mxm@notes\vbox{\mxm@font\footnotesize\hsize\mxm@width\mxm@justify\mxm@text\par}%
  \setbox0\vbox{\normalsize\hsize.75\mxm@room\mxm@justify\tablename\ 100: \mxm@titles\par}%
  \mxm@height\dimexpr\textheight-\ht0-\ht\mxm@notes-4\baselineskip\relax
  \mxm@font\mxm@type \mxm@last\mxm@lead\relax \mxm@panels \mxm@float{\medskip\box\mxm@notes}\endgroup}
\gdef\mxm@set#1#2{\expandafter\edef\csname mxm@#1\the\mxm@k\endcsname{#2}}
\gdef\mxm@get#1{\csname mxm@#1\the\mxm@k\endcsname}
\gdef\mxm@font#1{\def\baselinestretch{1.05}\normalfont#1\@parboxrestore}
\gdef\mxm@justify{\@parboxrestore\emergencystretch\hsize\hbadness10000 }
% Loops over the rows, over the columns of a panel, and over a row's cells in those columns.
\gdef\mxm@rows#1{\let\mxm@row#1\expandafter\mxm@next\mxm@body\\}
\gdef\mxm@next#1\\{\def\mxm@a{#1}\ifx\mxm@a\space\else\mxm@row{#1}\expandafter\mxm@next\fi}
\gdef\mxm@shown#1{\ifnum0\ifnum\mxm@k>\mxm@lead\space\ifnum\mxm@k<\mxm@first1\fi\fi=0 #1\fi}
\gdef\mxm@columns#1{\mxm@k0 \@whilenum\mxm@k<\mxm@last\do{\advance\mxm@k1 \mxm@shown{#1}}}
\gdef\mxm@cells#1#2{\let\mxm@do#1\mxm@k0 \mxm@cell#2&\mxm@end}
\gdef\mxm@cell#1&{\advance\mxm@k1 \mxm@shown{\mxm@do{#1}}%
  \ifnum\mxm@k<\mxm@last\expandafter\mxm@cell\else\expandafter\mxm@skip\fi}
\gdef\mxm@skip#1\mxm@end{}
% Measures the columns.
\gdef\mxm@par#1#2{\vbox{\hsize#1\if l\mxm@get{align}\raggedright\else\raggedleft\fi\lefthyphenmin62
  \clubpenalty0 \widowpenalty0 \brokenpenalty0 \hbadness10000 \noindent\strut\ignorespaces#2\unskip\strut\par}}
\gdef\mxm@widest#1#2{\setbox0\vbox{\hfuzz\maxdimen\setbox0\mxm@par{#1}{#2}\unvbox0 \global\mxm@size0pt
  \loop\unskip\unpenalty\setbox0\lastbox\ifhbox0 \setbox0\hbox{\unhbox0}%
  \ifdim\wd0>\mxm@size\global\mxm@size\wd0 \fi\repeat}}
\gdef\mxm@raise#1{\ifdim\mxm@size>\mxm@get{#1}\mxm@set{#1}{\the\mxm@size\space}\fi}
\gdef\mxm@words#1#2{\mxm@widest{3\textwidth}{#2}\mxm@raise{natural}\global\divide\mxm@size#1
  \ifdim\mxm@size>\mxm@ease\global\mxm@size\mxm@ease\fi\mxm@raise{least}\mxm@widest{0pt}{#2}\mxm@raise{least}}
\gdef\mxm@title{\mxm@words3}
\gdef\mxm@entry#1{\if l\mxm@get{align}\mxm@words1{#1}\else
  \setbox0\hbox{\ignorespaces#1\unskip}\global\mxm@size\wd0 \mxm@raise{natural}\mxm@raise{least}\fi}
\gdef\mxm@measure{\mxm@cells\mxm@entry}
\gdef\mxm@add{\mxm@sum-1em \mxm@want-2em \mxm@columns{\advance\mxm@sum\dimexpr\mxm@get{least}+1em\relax
  \ifdim\mxm@want<8000pt \advance\mxm@want\dimexpr\mxm@get{natural}+2em\relax\fi}}
\gdef\mxm@try#1#2#3{\ifdim\mxm@sum>\mxm@room \mxm@room#1\let\mxm@type#2\def\mxm@ease{#3 }\mxm@first0
  \mxm@last\mxm@count\relax\mxm@columns{\mxm@set{least}{0pt }\mxm@set{natural}{0pt }}\mxm@font#2%
  \expandafter\mxm@cells\expandafter\mxm@title\expandafter{\mxm@header}\mxm@rows\mxm@measure\mxm@add\fi}
% Sets as many columns as fit in a panel, and then the rest.
\gdef\mxm@panels{\advance\mxm@last1 \mxm@first\mxm@last
  \loop\mxm@add\ifnum\ifdim\mxm@sum>\mxm@room\mxm@count\else\mxm@last\fi<\mxm@count\space\advance\mxm@last1 \repeat
  \ifdim\mxm@sum>\mxm@room\ifnum\mxm@last>\mxm@first\advance\mxm@last-1 \mxm@add\fi\fi
  \mxm@want1sp \mxm@columns{\advance\mxm@want\dimexpr\mxm@get{natural}-\mxm@get{least}\relax}%
  \mxm@size\dimexpr\mxm@room-\mxm@sum\relax \ifdim\mxm@size>\mxm@want\mxm@size\mxm@want\fi
  \ifdim\mxm@size<0pt \mathcode44=32768 \bgroup\lccode126=44 \lowercase{\egroup\def~}{\mathpunct{\mbox{,}}\allowbreak}\fi
  \mxm@columns{\mxm@set{width}{\the\dimexpr\mxm@get{least}\ifdim\mxm@size>0pt
    +(\mxm@get{natural}-\mxm@get{least})*\mxm@size/\mxm@want\else\ifnum\mxm@k=\mxm@last+\mxm@size\fi\fi\relax}}%
  \setbox\mxm@head\vbox{\hrule height\heavyrulewidth\kern\belowrulesep
    \hbox to\mxm@width{\expandafter\mxm@cells\expandafter\mxm@top\expandafter{\mxm@header}\unskip}%
    \kern\aboverulesep\hrule height\lightrulewidth\kern\belowrulesep}%
  \let\mxm@open\@secondoftwo \mxm@rows\mxm@place \mxm@close
  \ifnum\mxm@last<\mxm@count\space\expandafter\mxm@panels\fi}
\gdef\mxm@top#1{\mxm@par{\mxm@get{width}}{#1}\hfil}
\gdef\mxm@keep#1{\@ifundefined{mxm@box\the\mxm@k}{\expandafter\newbox\csname mxm@box\the\mxm@k\endcsname}{}%
  \global\setbox\mxm@get{box}\mxm@par{\mxm@get{width}}{#1}}
\gdef\mxm@tallest{\mxm@size0pt \mxm@columns{\ifdim\ht\mxm@get{box}>\mxm@size\mxm@size\ht\mxm@get{box}\fi}}
\gdef\mxm@place#1{\mxm@cells\mxm@keep{#1}\mxm@tallest\mxm@want\mxm@size
  \ifdim\mxm@size>.5\mxm@height\mxm@size3\baselineskip\fi
  \@whiledim\mxm@size>0pt\do{\mxm@line\mxm@tallest\ifdim\mxm@size>0pt \mxm@size\baselineskip\fi}%
  \ifdim\mxm@want>\baselineskip\mxm@append{\kern.3\baselineskip}\fi}
\gdef\mxm@line{\ifdim\dimexpr\ht\mxm@page+\mxm@size\mxm@open{}{+\ht\mxm@head+\baselineskip}>\mxm@height
    \mxm@close\ifvoid\mxm@page\else\mxm@float{}\fi\fi
  \mxm@open{}{\mxm@append{\kern\medskipamount\copy\mxm@head}\let\mxm@open\@firstoftwo}%
  \mxm@append{\splittopskip0pt\vbadness10000 \vfuzz\maxdimen\hbox to\mxm@width{\strut\mxm@columns{%
    \setbox0\vsplit\mxm@get{box}to\baselineskip\hbox to\mxm@get{width}{\vbox{\unvbox0}\hss}\hfil}\unskip}}}
\gdef\mxm@append#1{\setbox\mxm@page\vbox{\unvbox\mxm@page #1}}
\gdef\mxm@close{\mxm@open{\mxm@append{\unkern\kern\aboverulesep\hrule height\heavyrulewidth}}{}\let\mxm@open\@secondoftwo}
% Makes a float. LaTeX can hold back only so many, and endfloat cannot move one that a macro makes.
\gdef\mxm@float#1{\begingroup\mxm@k0 \def\@elt##1{\advance\mxm@k1 }\@deferlist
  \expandafter\endgroup\ifnum\mxm@k>15 \clearpage\fi
  \ifdim\mxm@room>\columnwidth\mxm@in{table*}{@dblfloat}{#1}\else\mxm@in{table}{@float}{#1}\fi
  \def\mxm@caption{\tablename~\thetable\ (continued)}}
\gdef\mxm@in#1#2{\@ifundefined{ver@endfloat.sty}{\mxm@emit{#1}{}}{\mxm@emit{#2}{{table}}}}
\gdef\mxm@emit#1#2#3{\begin{#1}#2[htbp]\centering\mxm@caption\par
  \hbox to\hsize{\hfil\vbox{\box\mxm@page\nointerlineskip#3}\hfil}\end{#1}}
\endgroup`;
