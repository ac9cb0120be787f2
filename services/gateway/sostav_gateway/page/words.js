// All that the page says, in English and in Russian.

const pairs = {
  otherLanguage: ["Русский", "English"],
  text: ["Russian text", "Текст"],
  key: ["API key", "Ключ API"],
  parser: ["Parser", "Анализатор"],
  compare: ["Compare with", "Сравнить с"],
  none: ["nothing", "не сравнивать"],
  down: ["down", "не работает"],
  submit: ["Parse", "Разобрать"],
  view: ["View", "Вид"],
  tree: ["Unit tree", "Дерево единиц"],
  school: ["School analysis", "Школьный разбор"],
  arcs: ["Dependencies", "Зависимости"],
  share: ["Copy link", "Скопировать ссылку"],
  copied: ["The link is copied. It holds the text.", "Ссылка скопирована. В ней содержится текст."],
  copyByHand: ["Copy the link from the address bar.", "Скопируйте ссылку из адресной строки."],
  download: ["Download", "Скачать"],
  waiting: ["Parsing…", "Идёт разбор…"],
  empty: ["Type or paste some text first.", "Сначала введите или вставьте текст."],
  sentences: ["Sentences:", "Предложений:"],
  drawn: ["Drawn here (the JSON has them all):", "Показано здесь (в JSON есть все):"],
  same: ["The two unit trees are the same.", "Деревья единиц совпадают."],
  different: ["The two unit trees differ.", "Деревья единиц различаются."],
  hint: [
    "Point at a unit to see its words and its rule, or Tab to a picture and use the arrow keys.",
    "Укажите на единицу, чтобы увидеть её слова и правило, или перейдите к рисунку клавишей Tab и нажимайте стрелки.",
  ],
  offline: ["The server does not answer. Try again later.", "Сервер не отвечает. Попробуйте позже."],
  failed: ["The text could not be parsed.", "Не удалось разобрать текст."],
  UNAUTHENTICATED: ["This server needs a valid API key. Enter it above.", "Нужен верный ключ API. Введите его выше."],
  INVALID_ARGUMENT: ["The text is too long, or the request is wrong.", "Текст слишком длинный, или запрос неверен."],
  NOT_FOUND: ["There is no such parser. Choose another.", "Такого анализатора нет. Выберите другой."],
  RESOURCE_EXHAUSTED: ["The server is busy. Try again in a moment.", "Сервер занят. Повторите чуть позже."],
  UNAVAILABLE: ["The parser is not available now. Try again later.", "Анализатор сейчас недоступен. Попробуйте позже."],
};

export const say = (name) => (pairs[name] ?? pairs.failed)[document.documentElement.lang === "ru" ? 1 : 0];
