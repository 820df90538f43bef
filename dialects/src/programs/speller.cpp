#include "speller.h"

#include <charconv>

#include "closurecheck/detail/passages.h"
#include "closurecheck/detail/program_forms.h"
#include "closurecheck/detail/text.h"

namespace closurecheck::detail::source {

Speller::Speller(const Language& language, const Variables& variables, const Spelling& wished,
                 Random* random, Taste taste)
    : used{{}, wished.naming, wished.newlyNamed, wished.keepsTailCalls},
      language_(language),
      fit_(language, variables),
      wished_(wished),
      random_(random),
      taste_(taste),
      seedOfWeights_(random != nullptr ? random->next() : 0) {}

namespace {

/// The word of a note for each naming. Unique names have none.
constexpr std::array<std::string_view, 5> namingWords{"", "shadowing", "shadowing-reached",
                                                      "shadowing-heads", "shadowing-made-up"};

std::string wordOfNewNames(std::size_t binder) {
  return "new-names:" + std::string(binderWords.at(binder).ofNote);
}

constexpr std::array<unsigned, 4> ofOthers{1, 2, 4, 8};
constexpr unsigned ofFavoured = 64;

/// These are in every line, so that an idiom of theirs would leave an optimiser nothing to do.
bool isLeaf(Construct construct) {
  return construct == Construct::Number || construct == Construct::Variable ||
         construct == Construct::Parameter || construct == Construct::Emit;
}

/// The plain idiom gets about a third of the places, and nearly all leaves.
unsigned mixedWeightOf(const Idiom& idiom, Construct construct, bool isPlain, std::size_t ways) {
  constexpr unsigned ofEveryday = 3;
  constexpr unsigned plainLeavesForOther = 12;
  const auto others = static_cast<unsigned>(ways - 1);
  if (isPlain) return isLeaf(construct) ? plainLeavesForOther * others : others / 2 + 1;
  return idiom.isEveryday ? ofEveryday : 1;
}

unsigned everydayWeightOf(const Idiom& idiom, Construct construct, std::uint64_t draw) {
  if (!idiom.isEveryday) return 0;
  const unsigned weight = ofOthers.at(draw % ofOthers.size());
  draw /= ofOthers.size();

  // Whoever declares one function mostly declares them all.
  if (construct != Construct::Function &&
      (idiom.text.holes() | idiom.each.holes()).has(Hole::Parameters))
    return draw % (idiom.rank + 1) == 0 ? ofFavoured : 0;
  return draw % 2 == 0 ? weight : 0;
}

}  // namespace

/// Each program has its own weights, so that a fault of one idiom is absent from many. People
/// mostly write the first few idioms of a construct, and an optimiser goes furthest on those, so
/// the later ones are left out of more programs.
unsigned Speller::weightOf(const Idiom& idiom, Construct construct, bool isPlain) const {
  constexpr std::array<unsigned, 8> ofPlain{1, 1, 2, 2, 4, 4, 8, 16};
  // Up to this rank, an idiom is in half of the programs.
  constexpr std::array<std::uint64_t, 3> usualRanks{3, 10, 40};
  constexpr std::uint64_t rarityOfLeaves = 6;
  const std::uint64_t draw = mix(seedOfWeights_, idiom.id);
  if (idiom.id == taste_.favoured) return ofFavoured;
  if (taste_.manner == Taste::Manner::Mixed)
    return mixedWeightOf(idiom, construct, isPlain, language_.waysOf(construct).size());
  if (isPlain) return ofPlain.at(draw % ofPlain.size());
  if (taste_.manner == Taste::Manner::Everyday) return everydayWeightOf(idiom, construct, draw);
  const std::uint64_t usualRank = usualRanks.at(seedOfWeights_ % usualRanks.size());
  const std::uint64_t rank = std::max<std::uint64_t>(idiom.rank, usualRank);
  const std::uint64_t odds = 2 * rank * (isLeaf(construct) ? rarityOfLeaves : 1);
  return draw / ofOthers.size() % odds < usualRank ? ofOthers.at(draw % ofOthers.size()) : 0;
}

std::string wordOf(std::size_t place, const Idiom& idiom) {
  return std::to_string(place) + ":" + idiom.name;
}

std::vector<std::string> wordsOnNames(const Spelling& spelling) {
  std::vector<std::string> words;
  for (std::size_t binder = 0; binder < binderWords.size(); ++binder) {
    if (spelling.newlyNamed[binder]) words.push_back(wordOfNewNames(binder));
  }
  if (spelling.naming != Naming::Unique)
    words.emplace_back(namingWords.at(static_cast<std::size_t>(spelling.naming)));
  return words;
}

std::string noteOf(const Spelling& spelling, const Language& language) {
  std::vector<std::string> words;
  for (std::size_t place = 0; place < spelling.idioms.size(); ++place) {
    if (const IdiomId id = spelling.idioms[place]; id != 0)
      words.push_back(wordOf(place, language.idiom(id)));
  }
  for (std::string& word : wordsOnNames(spelling)) words.push_back(std::move(word));
  return words.empty() ? "" : std::string(spellingNote) + joined(words, " ");
}

Spelling spellingOf(const std::vector<std::string>& note, const Language& language,
                    std::size_t places) {
  Spelling spelling;
  for (const std::string& word : note) {
    if (const auto* const found = std::find(namingWords.begin(), namingWords.end(), word);
        found != namingWords.end())
      spelling.naming = static_cast<Naming>(found - namingWords.begin());
    for (std::size_t binder = 0; binder < binderWords.size(); ++binder) {
      if (word == wordOfNewNames(binder)) spelling.newlyNamed.set(binder);
    }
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

std::vector<IdiomId> idiomsOfTags(const Program& program) {
  std::vector<IdiomId> idioms;
  programs::detail::forEachNode(program.body(), [&](const programs::Node& node) {
    idioms.push_back(static_cast<IdiomId>(node.tag));
  });
  return idioms;
}

}  // namespace closurecheck::detail::source
