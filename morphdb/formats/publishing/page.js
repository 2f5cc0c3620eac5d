"use strict";
const search = document.getElementById("search"), results = document.getElementById("results");
const book = document.querySelector("main"), [summary, list] = results.children;
const SHOWN = 100, MARKS = "\u0304\u0301\u030c\u0300"; // of the tones 1 to 4
let entries; // read from the page when the search is first used

const plain = text => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
const texts = (article, selector) => Array.from(article.querySelectorAll(selector), each => plain(each.textContent));
const words = text => ` ${text.replace(/[^\p{L}\p{N}]+/gu, " ").trim()} `;
const meaning = text => words(text).replace(/^ (to|an?) (?=.)/, " ");

// Pinyin's letters, with v for ü, and the tone that a mark or a number gives at a letter's place.
function typed(text) {
  let letters = "";
  const tones = [];
  const spelled = text.toLowerCase().normalize("NFKD").replace(/u[:\u0308]/g, "v").replace(/([jqxy])v/g, "$1u");
  for (const char of spelled.replace(/[\s'’-]/g, "")) {
    if (/[a-z]/.test(char)) letters += char;
    else if (letters && /[1-5]/.test(char)) tones.push([letters.length - 1, char]);
    else if (letters && MARKS.includes(char)) tones.push([letters.length - 1, String(MARKS.indexOf(char) + 1)]);
    else return null;
  }
  return letters ? { letters, tones } : null;
}

function agrees(asked, sound) {
  const toneAt = place => sound.tones.find(([end]) => end >= place)?.[1];
  const fits = (letter, place) => letter === sound.letters[place] || (letter === "u" && sound.letters[place] === "v");
  return [...asked.letters].every(fits) && asked.tones.every(([place, tone]) => toneAt(place) === tone);
}

function read(article) {
  const glosses = texts(article, ".gloss");
  return {
    article,
    forms: texts(article, "h3 b"),
    sounds: article.dataset.sounds.split("|").map(typed).filter(Boolean),
    meanings: glosses.flatMap(gloss => gloss.split(/[;,；，]/)).map(meaning),
    gloss: words(glosses.join(" ")),
  };
}

// The tests that an entry may pass, the closest first.
function tests(query) {
  const text = plain(query), asked = typed(query), phrase = words(text), sense = meaning(text);
  const han = /\p{Script=Han}/u.test(text);
  const sounds = entry => asked ? entry.sounds.filter(sound => agrees(asked, sound)) : [];
  const starts = phrase.trim().split(" ").map(word => han ? word : ` ${word}`), worded = phrase.trim() !== "";
  return [
    entry => entry.forms.includes(text),
    entry => sounds(entry).some(sound => sound.letters.length === asked.letters.length),
    entry => worded && entry.meanings.includes(sense),
    entry => entry.forms.some(form => form.startsWith(text)),
    entry => entry.forms.some(form => form.includes(text)),
    entry => worded && entry.gloss.includes(phrase),
    entry => sounds(entry).length > 0,
    entry => worded && starts.every(start => entry.gloss.includes(start)),
  ];
}

function copy({ article }) {
  const made = article.cloneNode(true);
  for (const each of [made, ...made.querySelectorAll("[id]")]) each.removeAttribute("id");
  return made;
}

function prepare() {
  entries ??= Array.from(book.querySelectorAll("article"), read);
}

function show() {
  const query = search.value.trim();
  book.hidden = query !== "";
  results.hidden = !book.hidden;
  if (!query) return list.replaceChildren();
  prepare();
  const found = [...new Set(tests(query).flatMap(test => entries.filter(test)))];
  list.replaceChildren(...found.slice(0, SHOWN).map(copy));
  const count = `${found.length.toLocaleString("en")} ${found.length === 1 ? "entry" : "entries"}`;
  summary.textContent = !found.length ? "No entry matches." : found.length > SHOWN ? `The closest ${SHOWN} of ${count}` : count;
  scrollTo(0, Math.min(scrollY, document.querySelector("header").offsetHeight));
}

function leave() {
  search.value = "";
  show();
}

search.hidden = false;
search.addEventListener("focus", () => setTimeout(prepare));
search.addEventListener("input", show);
document.addEventListener("click", event => event.target.closest("a") && book.hidden && leave());
document.addEventListener("keydown", event => {
  if (event.key === "Escape") leave();
  if (event.key === "/" && event.target !== search) {
    event.preventDefault();
    search.select();
  }
});
