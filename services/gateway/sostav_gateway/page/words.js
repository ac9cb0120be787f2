// All that the page says, in English and in Russian.

const pairs = {
  otherLanguage: ["Русский", "English"],
  about: [
    "The syntax of a Russian sentence, as it is analysed at school: its members, bases, scheme and traits.",
    "Синтаксический разбор предложения, как в школе: члены предложения, основы, схема и характеристика.",
  ],
  text: ["Russian text", "Текст"],
  examples: ["Examples:", "Примеры:"],
  key: ["API key", "Ключ доступа"],
  parser: ["Parser", "Анализатор"],
  compare: ["Compare with", "Сравнить с"],
  none: ["nothing", "не сравнивать"],
  down: ["down", "не работает"],
  submit: ["Parse", "Разобрать"],

  view: ["View", "Вид"],
  school: ["School analysis", "Школьный разбор"],
  tree: ["Unit tree", "Дерево единиц"],
  phrases: ["Phrase tree", "Составляющие"],
  arcs: ["Dependencies", "Зависимости"],
  "more school": ["Show the rules", "Показать правила"],
  "more tree": ["Every level of a group", "Все уровни групп"],
  "more phrases": ["Function tags", "Функции составляющих"],
  layout: ["Layout", "Расположение"],
  auto: ["As it fits", "По ширине экрана"],
  drawing: ["Drawing", "Рисунком"],
  outline: ["Outline", "Списком"],
  smaller: ["Zoom out", "Уменьшить"],
  larger: ["Zoom in", "Увеличить"],
  fit: ["Fit", "Целиком"],
  download: ["Download", "Скачать"],
  print: ["Print", "Печать"],
  share: ["Link", "Ссылка"],

  copied: ["The link is copied. It holds the text.", "Ссылка скопирована. В ней содержится текст."],
  copyByHand: ["Copy the link from the address bar.", "Скопируйте ссылку из адресной строки."],
  waiting: ["Parsing…", "Идёт разбор…"],
  empty: ["Type or paste some text first.", "Сначала введите или вставьте текст."],
  sentences: ["Sentences:", "Предложений:"],
  drawn: ["Shown here (the JSON file has them all):", "Показано здесь (в файле с данными есть все):"],
  same: ["The two analyses are the same.", "Разборы совпадают."],
  different: ["The two analyses differ.", "Разборы различаются."],
  differentWords: [
    "The two analyses differ. The words that they disagree on are in red italics.",
    "Разборы различаются. Слова, в которых они расходятся, выделены красным курсивом.",
  ],
  "hint word": [
    "Point at a word to learn more about it. On a keyboard, go to the picture and use the arrow keys.",
    "Укажите на слово, чтобы узнать о нём больше. С клавиатуры перейдите к рисунку и нажимайте стрелки.",
  ],
  "hint arcs": [
    "Point at a word to see its head and its grammar. Drag a wide drawing to scroll it.",
    "Укажите на слово, чтобы увидеть его признаки и главное слово. Широкий рисунок можно двигать.",
  ],
  "hint node": [
    "Point at a node to see its words, and click a clause to fold it. Drag a wide drawing to scroll it.",
    "Укажите на узел, чтобы увидеть его слова. Нажмите на часть предложения, чтобы свернуть её. Широкий рисунок можно двигать.",
  ],

  offline: ["The server does not answer. Try again later.", "Сервер не отвечает. Попробуйте позже."],
  failed: ["The text could not be parsed. Try again later.", "Не удалось разобрать текст. Попробуйте позже."],
  failedSentence: ["This sentence could not be parsed.", "Не удалось разобрать это предложение."],
  tooLarge: [
    "The picture is too large for a PNG file. Download the SVG, or parse fewer sentences.",
    "Рисунок слишком велик. Скачайте его в векторном формате (вторая кнопка) или разберите меньше предложений.",
  ],
  UNAUTHENTICATED: ["This server needs a valid API key. Enter it above.", "Нужен верный ключ доступа. Введите его выше."],
  INVALID_ARGUMENT: ["The text is too long. Parse it in parts.", "Текст слишком длинный. Разберите его по частям."],
  NOT_FOUND: ["There is no such parser. Choose another.", "Такого анализатора нет. Выберите другой."],
  RESOURCE_EXHAUSTED: ["The server is busy. Try again in a moment.", "Сервер занят. Повторите чуть позже."],
  UNAVAILABLE: ["The parser is not available now. Try again later.", "Анализатор сейчас недоступен. Попробуйте позже."],
  DEADLINE_EXCEEDED: ["Parsing took too long. Try a shorter text.", "Разбор идёт слишком долго. Попробуйте текст покороче."],
};

// A parser's name for people, and what it is like.
const parsers = {
  refined: [
    ["Standard", "fast and good for most texts. It marks the words that it is unsure of."],
    ["Основной", "быстрый, подходит для большинства текстов. Отмечает слова, в которых не уверен."],
  ],
  accurate: [
    ["Most accurate", "a transformer network. It makes the fewest mistakes, and is slower."],
    ["Самый точный", "большая нейросеть-трансформер. Ошибается реже всех, но работает медленнее."],
  ],
  natasha: [
    ["Natasha", "the fastest. It learned from news, errs more often, and does not mark its doubts."],
    ["Наташа", "самый быстрый. Обучен на новостях, ошибается чаще и не отмечает сомнительных слов."],
  ],
  stanza: [
    ["Stanza", "the Stanford library's parser. It is slow, and does not mark its doubts."],
    ["Станза", "анализатор Стэнфордского университета. Работает медленно и не отмечает сомнительных слов."],
  ],
  spacy: [
    ["spaCy", "the parser of a popular library for texts. It does not mark its doubts."],
    ["Спейси", "анализатор из распространённой библиотеки для работы с текстами. Не отмечает сомнительных слов."],
  ],
  "stack-lstm": [
    ["Step by step", "a classic network that reads from left to right. It is for studying the method."],
    ["Пошаговый", "классическая нейросеть, которая читает слева направо. Нужен для изучения самого метода."],
  ],
};
const addedParser = ["a parser that this server's owner has added.", "анализатор, который добавил владелец сервера."];

export const examples = [
  "Дети играли во дворе.",
  "Туман, лежавший над рекой, медленно таял.",
  "Когда стемнело, мы развели костёр и сварили уху.",
];

export const language = () => document.documentElement.lang;
const side = () => (language() === "ru" ? 1 : 0);

export const say = (name) => (pairs[name] ?? pairs.failed)[side()];

export function describeParser(id) {
  const [name, about] = Object.hasOwn(parsers, id) ? parsers[id][side()] : [id, addedParser[side()]];
  return { name, about };
}
