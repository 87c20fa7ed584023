import { foldName } from "../../model/menu/check.js";

/** Matches any one of a list of patterns, as the whole text. */
export const anyOf = (patterns: string): RegExp =>
  new RegExp(
    `^(${patterns
      .trim()
      .split(/\s*;\s*/)
      .join("|")})$`,
    "u",
  );

const PERSON = `buyer|respondent|participant|customer|subject|person|response|row|
  teilnehmer|befragter?|kunden?|käufer|proband|répondant|acheteur|encuestado|participante|cliente|comprador|
  rispondente|deelnemer|klant|респондент|клиент|покупатель|回答者|顧客|被験者|受访者|客户|用户|응답자|고객`.replace(
  /\s/g,
  "",
);
/** Alone, each of these may be an item, as a case is beside a phone. */
const HOLDER = `${PERSON}|user|client|case|record|serial`;
const NUMBER = "id|no|nr|n°|nº|num|number|nummer|numéro|número|numero|#|№|номер|番号|编号|序号|번호";

/** What a heading can tell of a column that holds no values. */
const HEADINGS = {
  identifier:
    anyOf(`${NUMBER}; ${PERSON}; (${HOLDER}) ?(${NUMBER}|code); (${NUMBER}) (de |du |del )?(${HOLDER});
    .+ id; index; name;
    unnamed: 0; obs; pid; uid; uuid; lfdn; lfd nr; identifiant; identificador; nom; nombre; имя; 名前; 氏名; 姓名; 이름`),
  record:
    anyOf(`(start|end|recorded|submit|submission) ?(date|time); time ?stamp; date; datum; fecha; zeitstempel;
    horodateur; marca temporal; タイムスタンプ; (interview |survey )?duration( (in )?(s|sec|seconds|min|minutes))?;
    time (taken|spent); (interview|total) ?time; dauer; bearbeitungszeit; durée; duración; durata; duração; 所要時間;
    回答時間; 期間; progress; fortschritt; progression; progreso; 進捗; finished; status;
    response type; is (test|preview|spam)( data)?; test (data|response); last ?page; ip( ?address)?;
    (location ?)?(latitude|longitude); external ?(data )?reference; custom data( \\d+)?; q (recaptcha|relevant).*;
    .* (first click|last click|page submit|click count)`),
  weight:
    anyOf(`(sample |sampling |survey |case )?weights?; wt; wgt; gewicht(ung)?; poids; peso; ponderación; вес; 重み; ウェイト;
    权重; 가중치`),
  count: anyOf(`probability; prob; count; frequency; freq; share; (segment |group )?size; (number|no|#) of .+;
    n (buyers|customers|respondents); buyers; customers; respondents; anzahl( .+)?; häufigkeit; größe; anteil;
    effectifs?; taille; nombre de .+; frecuencia; tamaño; cantidad; aantal; количество; 人数; 件数; 인원`),
  total: anyOf(`(grand |row )?total; sum; summe; gesamt; totale; somme; suma; итого; 合計; 合计; 总计; 합계`),
  mean: anyOf(`mean; average`),
  age: anyOf(`(respondent |your )?age( in years| years| group)?; alter; âge; edad; età; idade; leeftijd; wiek; ålder;
    возраст; 年齢; 年代; 年龄; 나이; 연령; how old .+; what is your age.*; wie alt .+; quel (est votre )?âge.*`),
  income: anyOf(`(household |annual )?income; einkommen; revenu; ingresos?; reddito; доход; 年収; 收入; 소득;
    what is your income.*`),
  rating:
    anyOf(`(.+ )?(rating|satisfaction); score; nps; likert; bewertung; zufriedenheit; satisfacción; valoración;
    puntuación; оценка; 満足度; 評価; 评分; 만족도; how (likely|satisfied) .+; on a scale .+; wie zufrieden .+`),
  code: anyOf(`year( of birth)?; birth ?year; (geburts)?jahr; année; año; anno; 年; zip( ?code)?; post(al)? ?code; plz;
    postleitzahl; code postal; código postal; 郵便番号; phone number; telefonnummer; household size; gender; sex;
    geschlecht; sexe; sexo; género; 性別; 性别; 성별; (segment|region|group|country)( code)?; wave; cluster; rank; quantity;
    qty; how (many|often) .+; what is your zip.*; wie (viele|oft) .+; ¿?cuántos .+`),
  item: anyOf(`(item|product|good)s?( name)?; sku; produkt; artikel; produit; article; producto; artículo; prodotto; produto;
    товар; 商品名?; 製品; 品目; 产品; 상품; 제품`),
};

export type Role = keyof typeof HEADINGS;

/** A heading or label as its words, without a unit in brackets: `Age_group (years)` is `age group`. */
export function wordsOf(text: string): string {
  return foldName(text.slice(0, 200).replace(/(\p{Ll})(ID|Id)\b/gu, "$1 $2"))
    .replace(/(?<=.)[([].*[)\]]/, "")
    .replace(/[\s_.?-]+/g, " ")
    .replace(/:\s*$/, "")
    .trim();
}

/** What a heading says that its column holds, unless that may be an item's values. */
export function roleOf(heading: string): Role | undefined {
  const words = wordsOf(heading);
  return (Object.keys(HEADINGS) as Role[]).find((role) => HEADINGS[role].test(words));
}

const TOTAL =
  anyOf(`(grand |sub ?)?totals?; sub ?total .+; sum; (gesamt|zwischen)?summe; gesamt(ergebnis)?; insgesamt;
  sous total; total (général|general); somme; suma; totale; totaal; итого; всего; 合計; 小計; 総計; 合计; 总计; 합계; 소계`);
const STATISTIC =
  anyOf(`mean; average; avg; median; minimum; maximum; (std?|standard) ?(dev(iation)?|err(or)?)?;
  variance; count; mittelwert; durchschnitt; standardabweichung; anzahl; ø; moyenne; médiane; écart type; promedio;
  mediana; mínimo; máximo; desviación( estándar| típica)?; gemiddelde; среднее; медиана; 平均[値值]?; 中央値;
  最[大小][値值]?; 標準偏差; 标准差; 평균; 최[대소]; 표준편차; (marginal |unit )?costs?; (current |list )?price; kosten; coût`);
const SHORT = anyOf(`min; max; n; sd; se; var; mode; range; all; m[eé]dia; .+ total; total .+`);

/** Asked of every row, so the usual labels, which have digits, are turned away before any slower test. */
export function isTotalLabel(label: string): boolean {
  return (!/\d/.test(label) || /^sub/i.test(label)) && TOTAL.test(wordsOf(label));
}

/** What a row's label says that it is. A `doubtful` one may be a buyer's name too, as Max is. */
export function summaryKind(label: string): "total" | "statistic" | "doubtful" | undefined {
  const words = wordsOf(label);
  if (TOTAL.test(words)) return "total";
  if (STATISTIC.test(words)) return "statistic";
  return SHORT.test(words) ? "doubtful" : undefined;
}
