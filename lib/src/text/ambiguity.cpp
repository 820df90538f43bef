#include "parsers.h"

#include <algorithm>
#include <bitset>
#include <climits>

#include "characters.h"

namespace closurecheck::detail {
namespace {

/// Nobody types a longer value, and programs do not write the compact form.
constexpr std::size_t longestTyped = 2000;

struct Interpretation {
  Value value;
  Wording wording;
};

std::optional<Interpretation> interpret(std::string_view text, const ParseOptions& options,
                                        bool compact) {
  FreeNames names;
  Interpretation read;
  try {
    read.value = parseValue(text, {.notation = options.notation,
                                   .indexBase = options.indexBase,
                                   .compact = compact,
                                   .freeNames = &names,
                                   .wording = &read.wording});
  } catch (const ParseError&) {
    return std::nullopt;
  }
  return read;
}

bool isOpen(const Value& value) {
  return std::visit([](const auto& kind) { return !kind.isClosed(); }, value);
}

/// `xy` and `mnfx` do; `acc`, `id`, `fn` and the plural `xs` do not.
bool looksLikeVariables(std::string_view name) {
  constexpr std::string_view usualLetters = "abcfghmnpqstuvwxyz";
  if (name.size() > 1 && (name == "fn" || name == "fun" || name.back() == 's')) return false;
  return std::all_of(name.begin(), name.end(), [&](char c) {
    return !isAsciiLetter(c) || (usualLetters.find(c) != std::string_view::npos &&
                                 std::count(name.begin(), name.end(), c) == 1);
  });
}

bool hasOnlyVariableLetters(const Wording& wording) {
  return std::all_of(wording.bound.begin(), wording.bound.end(), looksLikeVariables) &&
         std::all_of(wording.free.begin(), wording.free.end(),
                     [](const auto& free) { return looksLikeVariables(free.second); });
}

/// Spares the text that our own printer writes two more readings.
bool hasNeighbours(std::string_view text) {
  const auto mayJoin = [](unsigned char c) { return c >= 0x80 || continuesName(c); };
  return std::adjacent_find(text.begin(), text.end(), [&](char a, char b) {
           return mayJoin(a) && mayJoin(b) && (isDigit(a) || !isDigit(b));
         }) != text.end();
}

bool hasSeveralLetters(std::string_view name) {
  if (!name.empty()) name.remove_prefix(characterAt(name).bytes);
  while (!name.empty() && isDecoration(characterAt(name).code))
    name.remove_prefix(characterAt(name).bytes);
  return !name.empty();
}

/// The same for named text: whether the compact reading could differ, and be plausible.
bool mayBeCompact(const Reading& reading) {
  const auto& names = reading.names;
  if (std::none_of(names.begin(), names.end(), hasSeveralLetters)) return false;
  if (std::all_of(names.begin(), names.end(), looksLikeVariables)) return true;
  // Else it would have to bind each free name, letter by letter.
  if (reading.unbound.empty()) return false;
  std::bitset<UCHAR_MAX + 1> isInBinder;
  for (const std::string_view name : names) {
    if (std::count(names.begin(), names.end(), name) == 1 &&
        std::count(reading.unbound.begin(), reading.unbound.end(), name) > 0)
      continue;
    for (const unsigned char byte : name) isInBinder.set(byte);
  }
  return std::all_of(reading.unbound.begin(), reading.unbound.end(), [&](std::string_view name) {
    return std::all_of(name.begin(), name.end(),
                       [&](unsigned char byte) { return isInBinder[byte]; });
  });
}

}  // namespace

std::optional<Ambiguity> ambiguityOf(std::string_view text, const Reading& reading,
                                     const ParseOptions& options) {
  const Notation notation = reading.notation.value_or(Notation::DeBruijn);
  if (notation != Notation::Named && notation != Notation::DeBruijn) return std::nullopt;
  if (text.size() > longestTyped ||
      !(notation == Notation::Named ? mayBeCompact(reading) : hasNeighbours(text)))
    return std::nullopt;
  const auto taken = interpret(text, options, false);
  if (!taken) return std::nullopt;
  const auto compact = interpret(text, options, true);
  if (!compact || compact->value == taken->value) return std::nullopt;
  const bool isLikelier = compact->wording.free.size() < taken->wording.free.size() &&
                          (compact->wording.free.empty() || hasOnlyVariableLetters(taken->wording));
  // Our own de Bruijn text has large free indices, but never a Greek letter.
  const bool isPlausible =
      notation == Notation::Named
          ? isLikelier || hasOnlyVariableLetters(taken->wording)
          : isOpen(taken->value) &&
                (!isOpen(compact->value) || taken->wording.style != LambdaStyle::Backslash);
  if (!isPlausible) return std::nullopt;
  return Ambiguity{{},
                   printAsWritten(taken->value, taken->wording),
                   printAsWritten(compact->value, compact->wording),
                   isLikelier};
}

}  // namespace closurecheck::detail
