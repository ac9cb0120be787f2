// All that the page says, in English and in Russian.

const pairs = {
  otherLanguage: ["Русский", "English"],
  about: [
    "The syntax of a Russian sentence, as it is analysed at school: its members, bases, scheme and traits.",
    "Синтаксический разбор предложения, как в школе: члены предложения, основы, схема и характеристика.",
  ],
  help: ["Help (in Russian)", "Справка"],
  text: ["Russian text", "Текст"],
  open: ["Open a file", "Открыть файл"],
  files: [
    "A file may be of up to 10 MB: Word, PDF, ODT, RTF, FB2, EPUB, a web page, a table or plain text.",
    "Можно открыть документ, электронную книгу, веб-страницу, таблицу или простой текст размером до 10 МБ.",
  ],
  examples: ["Examples:", "Примеры:"],
  key: ["API key", "Ключ доступа"],
  parser: ["Parser", "Анализатор"],
  compare: ["Compare with", "Сравнить с"],
  none: ["nothing", "не сравнивать"],
  down: ["down", "не работает"],
  submit: ["Parse", "Разобрать"],

  view: ["View", "Вид"],
  school: ["School analysis", "Школьный разбор"],
  punctuation: ["Punctuation", "Пунктуация"],
  tree: ["Unit tree", "Дерево единиц"],
  phrases: ["Phrase tree", "Составляющие"],
  arcs: ["Dependencies", "Зависимости"],
  "more school": ["Show the rules", "Показать правила"],
  "more punctuation": ["List all the rules", "Все правила списком"],
  "more tree": ["Every level of a group", "Все уровни групп"],
  "more phrases": ["Function tags", "Функции составляющих"],
  layout: ["Layout", "Расположение"],
  auto: ["As it fits", "По ширине экрана"],
  drawing: ["Drawing", "Рисунком"],
  outline: ["Outline", "Списком"],
  outlined: ["A drawing that is too wide is shown as a list.", "Слишком широкий рисунок показан списком."],
  smaller: ["Zoom out", "Уменьшить"],
  larger: ["Zoom in", "Увеличить"],
  fit: ["Fit", "Целиком"],
  download: ["Download", "Скачать"],
  png: ["Picture (PNG)", "Рисунок (PNG)"],
  svg: ["Vector picture (SVG)", "Векторный рисунок (SVG)"],
  json: ["All the data (JSON)", "Все данные (JSON)"],
  conllu: ["Trees for training (CoNLL-U)", "Деревья для обучения (CoNLL-U)"],
  keys: ["Answer keys for scoring", "Ключи для проверки программы"],
  handOut: ["Hand out", "Раздать"],
  "analysis sheet": ["Worksheet: analyse the sentences", "Рабочий лист: разбор предложений"],
  "commas sheet": ["Worksheet: put in the commas", "Рабочий лист: расставить запятые"],
  pupils: ["One file for pupils", "Файл для учеников"],
  "print view": ["Print what is shown", "Напечатать то, что на экране"],
  print: ["Print", "Печать"],
  back: ["Back", "Назад"],
  share: ["Copy the link", "Скопировать ссылку"],
  previous: ["Previous", "Предыдущие"],
  next: ["Next", "Следующие"],

  undo: ["Undo", "Отменить"],
  apply: ["Correct", "Исправить"],
  close: ["Close", "Закрыть"],
  wordIs: ["«{0}» is", "«{0}» — это"],
  after: ["after «{0}»", "после «{0}»"],
  perhaps: ["Perhaps: {0}", "Возможно: {0}"],
  confirm: ["It is right as it is", "Всё верно"],
  wholeMember: ["Correct the whole member: «{0}»", "Исправить весь член предложения: «{0}»"],
  mainMembers: ["Main members", "Главные члены"],
  secondaryMembers: ["Secondary members", "Второстепенные члены"],
  withAnother: ["With another word", "Вместе с другим словом"],
  noMembers: ["Not members", "Не члены предложения"],
  corrected: ["Corrections: {0}.", "Внесено исправлений: {0}."],
  clickToCorrect: ["To correct a word, click it.", "Чтобы исправить разбор, нажмите на слово."],
  lost: ["Corrections that do not fit this analysis: {0}.", "Исправлений, которые не подошли к этому разбору: {0}."],
  "refused itself": ["A word cannot depend on itself. Choose another.", "Слово не может зависеть от самого себя. Выберите другое."],
  "refused circle": [
    "That would make a circle: «{1}» now depends on «{0}». First say what else «{1}» depends on.",
    "Так получится круг: слово «{1}» сейчас само зависит от слова «{0}». Сначала укажите для слова «{1}» другое главное слово.",
  ],
  "refused headless": ["Choose the word that «{0}» goes with.", "Выберите слово, к которому относится «{0}»."],
  "refused outside": [
    "«{1}» is not a member of the sentence now. Choose another word, or correct «{1}» first.",
    "Слово «{1}» сейчас не член предложения. Выберите другое слово или сначала исправьте «{1}».",
  ],
  "refused unjoined": [
    "A subordinate clause needs a conjunction or a relative word. First attach one to «{0}».",
    "Придаточной части нужен союз или союзное слово. Сначала нажмите на него и отнесите его к слову «{0}».",
  ],
  "refused unfit": [
    "That does not fit the rest of the analysis, so nothing has changed. Try correcting the subject and the predicate first.",
    "Это не согласуется с остальным разбором, поэтому он остался прежним. Попробуйте сначала исправить подлежащее и сказуемое.",
  ],
  proposals: ["Proposed changes: {0}. Only commas are checked.", "Предложено исправлений: {0}. Проверяются только запятые."],
  retyped: ["The text had changed, so it was checked again.", "Текст изменился, поэтому он проверен заново."],

  reading: ["Reading the file…", "Читаю файл…"],
  largeFile: ["The file is larger than 10 MB. Open a part of it.", "Файл больше 10 МБ. Откройте его часть или вставьте текст."],
  badFile: [
    "The file could not be read: {0}",
    "Не удалось прочитать файл. Сохраните его в другом формате или вставьте текст.\nПричина: {0}",
  ],
  emptyFile: ["The file has no text.", "В файле нет текста."],
  cutFile: ["The file is long, so only its first 100,000 characters are taken.", "Файл длинный, поэтому взяты первые 100 000 знаков."],
  oddFile: ["A warning about the file: {0}", "Файл мог быть прочитан не полностью: {0}"],
  longLink: ["The text is too long for a link.", "Текст слишком длинный для ссылки."],

  copied: ["The link is copied. It holds the text and the corrections.", "Ссылка скопирована. В ней содержатся текст и исправления."],
  copyByHand: ["Copy the link from the address bar.", "Скопируйте ссылку из адресной строки."],
  waiting: ["Parsing…", "Идёт разбор…"],
  empty: ["Type or paste some text first.", "Сначала введите или вставьте текст."],
  sentences: ["Sentences: {0}.", "Предложений: {0}."],
  part: ["Sentences {0} to {1} of {2}.", "Предложения с {0} по {1} из {2}."],
  same: ["The two analyses are the same.", "Разборы совпадают."],
  different: ["The two analyses differ.", "Разборы различаются."],
  differentWords: [
    "The two analyses differ. The words that they disagree on are in red italics.",
    "Разборы различаются. Слова, в которых они расходятся, выделены красным курсивом.",
  ],
  "hint word": [
    "Point at a word to learn more about it. On a keyboard, go to the picture, use the arrow keys, and press Enter to correct a word.",
    "Укажите на слово, чтобы узнать о нём больше. С клавиатуры перейдите к рисунку и нажимайте стрелки; клавиша ввода открывает исправление.",
  ],
  "hint mark": ["Click a mark to see its rule.", "Нажмите на знак, чтобы увидеть его правило."],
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
    "Рисунок слишком велик. Скачайте его в векторном формате или разберите меньше предложений.",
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
export const inLanguage = (pair) => pair[language() === "ru" ? 1 : 0];

export const say = (name, ...values) => inLanguage(pairs[name] ?? pairs.failed).replace(/\{(\d)\}/g, (_, at) => values[at]);

export function describeParser(id) {
  const [name, about] = Object.hasOwn(parsers, id) ? inLanguage(parsers[id]) : [id, inLanguage(addedParser)];
  return { name, about };
}
