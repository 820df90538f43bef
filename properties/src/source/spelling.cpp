#include "spelling.h"

#include <charconv>
#include <sstream>

#include "closurecheck/detail/program_forms.h"

namespace closurecheck::detail::source {
namespace {

constexpr std::string_view noteLead = "-- spelling";
constexpr std::string_view shadowingWord = "shadowing";

}  // namespace

Speller::Speller(const Language& language, const Variables& variables, const Spelling& wished,
                 Random* random)
    : used{{}, wished.shadows},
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

std::string noteOf(const Spelling& spelling, const Language& language) {
  std::string words;
  for (std::size_t place = 0; place < spelling.idioms.size(); ++place) {
    if (const IdiomId id = spelling.idioms[place]; id != 0)
      words.append(" ").append(std::to_string(place)).append(":").append(language.idiom(id).name);
  }
  if (spelling.shadows) words.append(" ").append(shadowingWord);
  return words.empty() ? "" : " " + std::string(noteLead) + words;
}

Spelling spellingIn(std::string_view line, const Language& language,
                    std::vector<std::string>& unknown) {
  Spelling spelling;
  const std::size_t start = line.find(noteLead);
  if (start == std::string_view::npos) return spelling;
  line.remove_prefix(start + noteLead.size());
  std::istringstream words{
      std::string(line.substr(0, std::min(line.find('\n'), line.find(" --"))))};
  for (std::string word; words >> word;) {
    std::size_t place = 0;
    const std::string_view name(std::from_chars(word.data(), word.data() + word.size(), place).ptr);
    const auto idiom = std::find_if(language.idioms.begin(), language.idioms.end(),
                                    [&](const Idiom& one) { return name == ":" + one.name; });
    if (word == shadowingWord) {
      spelling.shadows = true;
    } else if (idiom == language.idioms.end() || name == word || place >= start) {
      unknown.push_back(word);
    } else {
      spelling.idioms.resize(std::max(spelling.idioms.size(), place + 1));
      spelling.idioms[place] = idiom->id;
    }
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
