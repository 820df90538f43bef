#include "speller.h"

#include <charconv>

#include "closurecheck/detail/passages.h"
#include "closurecheck/detail/program_forms.h"
#include "closurecheck/detail/text.h"

namespace closurecheck::detail::source {

Speller::Speller(const Language& language, const Variables& variables, const Spelling& wished,
                 Random* random)
    : used{{}, wished.shadows, wished.keepsTailCalls},
      language_(language),
      fit_(language, variables),
      wished_(wished),
      random_(random),
      taste_(random != nullptr ? random->next() : 0) {}

/// Each program has its own taste, so that a fault of one idiom is absent from many.
unsigned Speller::weightOf(const Idiom& idiom, bool isPlain) const {
  constexpr std::array<unsigned, 8> ofPlain{1, 1, 2, 2, 4, 4, 8, 16};
  constexpr std::array<unsigned, 8> ofOthers{0, 0, 0, 0, 1, 2, 4, 8};
  return (isPlain ? ofPlain : ofOthers).at(mix(taste_, idiom.id) % ofPlain.size());
}

std::string wordOf(std::size_t place, const Idiom& idiom) {
  return std::to_string(place) + ":" + idiom.name;
}

std::string noteOf(const Spelling& spelling, const Language& language) {
  std::vector<std::string> words;
  for (std::size_t place = 0; place < spelling.idioms.size(); ++place) {
    if (const IdiomId id = spelling.idioms[place]; id != 0)
      words.push_back(wordOf(place, language.idiom(id)));
  }
  if (spelling.shadows) words.emplace_back(shadowingWord);
  return words.empty() ? "" : std::string(spellingNote) + joined(words, " ");
}

Spelling spellingOf(const std::vector<std::string>& note, const Language& language,
                    std::size_t places) {
  Spelling spelling;
  for (const std::string& word : note) {
    spelling.shadows = spelling.shadows || word == shadowingWord;
    std::size_t place = 0;
    std::from_chars(word.data(), word.data() + word.size(), place);
    const auto idiom = std::find_if(language.idioms.begin(), language.idioms.end(),
                                    [&](const Idiom& one) { return word == wordOf(place, one); });
    if (idiom == language.idioms.end() || place >= places) continue;
    spelling.idioms.resize(std::max(spelling.idioms.size(), place + 1));
    spelling.idioms[place] = idiom->id;
  }
  return spelling;
}

Program tagged(const Program& program, const Spelling& spelling) {
  programs::Node body = program.body();
  std::size_t place = 0;
  programs::detail::forEachNode(body, [&](programs::Node& node) {
    node.tag = place < spelling.idioms.size() ? spelling.idioms[place] : 0;
    ++place;
  });
  return Program::untyped(std::move(body));
}

Spelling spellingOfTags(const Program& program, bool shadows) {
  Spelling spelling{{}, shadows};
  programs::detail::forEachNode(program.body(), [&](const programs::Node& node) {
    spelling.idioms.push_back(static_cast<IdiomId>(node.tag));
  });
  return spelling;
}

}  // namespace closurecheck::detail::source
