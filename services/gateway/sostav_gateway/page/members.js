// What a teacher may call a word, in English and in Russian. The server knows them by these ids.

import { inLanguage } from "./words.js";

const DEPENDS = ["depends on", "зависит от слова"];
const WITH = ["goes with", "относится к слову"];
const adverbial = (english, russian) => [[`adverbial of ${english}`, `обстоятельство ${russian}`], DEPENDS];

// Each has its name, and what the other word is to it.
const MEMBERS = {
  subject: [["subject", "подлежащее"], ["of the predicate", "при сказуемом"]],
  predicate: [["predicate", "сказуемое"], ["of the subject", "при подлежащем"]],
  subordinate: [["predicate of a subordinate clause", "сказуемое придаточной части"], DEPENDS],
  independent: [["predicate of a separate clause", "сказуемое отдельной части"], ["beside the clause of", "рядом с частью, где слово"]],
  "direct-object": [["direct object", "прямое дополнение"], DEPENDS],
  "indirect-object": [["indirect object", "косвенное дополнение"], DEPENDS],
  definition: [["definition", "определение"], DEPENDS],
  apposition: [["apposition", "приложение"], DEPENDS],
  place: adverbial("place", "места"),
  time: adverbial("time", "времени"),
  cause: adverbial("cause", "причины"),
  purpose: adverbial("purpose", "цели"),
  manner: adverbial("manner", "образа действия"),
  degree: adverbial("degree", "меры и степени"),
  condition: adverbial("condition", "условия"),
  concession: adverbial("concession", "уступки"),
  homogeneous: [["homogeneous member", "однородный член"], ["in a series with", "в одном ряду со словом"]],
  joined: [["part of one member", "часть одного члена"], ["together with", "вместе со словом"]],
  introduction: [["introduction", "вводное слово"], WITH],
  address: [["address", "обращение"], WITH],
  interjection: [["interjection", "междометие"], WITH],
  preposition: [["preposition", "предлог"], WITH],
  conjunction: [["conjunction", "союз"], ["joins", "присоединяет слово"]],
  particle: [["particle", "частица"], WITH],
};

const ids = Object.keys(MEMBERS);
const between = (first, last) => ids.slice(ids.indexOf(first), ids.indexOf(last) + 1);

export const GROUPS = {
  mainMembers: between("subject", "independent"),
  secondaryMembers: between("direct-object", "concession"),
  withAnother: between("homogeneous", "joined"),
  noMembers: between("introduction", "particle"),
};

export const memberName = (member) => inLanguage(MEMBERS[member][0]);
export const headLabel = (member) => inLanguage(MEMBERS[member][1]);

export function noHead(member) {
  const named = { subject: ["no predicate", "сказуемого нет"], predicate: ["no subject", "подлежащего нет"] };
  return inLanguage(named[member] ?? ["no word", "нет такого слова"]);
}

export const describeChoice = ({ member, head }, nameOf) =>
  `${memberName(member)}, ${head ? `${headLabel(member)} «${nameOf(head)}»` : noHead(member)}`;
