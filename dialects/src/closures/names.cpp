#include "names.h"

#include <algorithm>
#include <array>

namespace closurecheck::detail {
namespace {

using NameFamily = std::array<std::string_view, NameSupply::familySize>;

/// Each is like the names that some evaluators make up when they need a fresh one.
constexpr std::array<NameFamily, nameFamilies> families{{{"a", "a1", "a2", "a3"},
                                                         {"a", "a'", "a''", "a'''"},
                                                         {"a", "b", "c", "d"},
                                                         {"a", "a0", "a1", "a'"},
                                                         {"x", "x1", "x2", "x3"},
                                                         {"x", "x'", "y", "y'"},
                                                         {"x0", "x", "x1", "y"},
                                                         {"v0", "v1", "v", "v2"}}};
constexpr std::array<std::size_t, nameFamilies> familiesWithoutPrimes{0, 4, 2, 6, 4, 0, 6, 7};
constexpr std::array<NameFamily, 4> familiesOfLetters{
    {{"a", "aa", "b", "ab"}, {"x", "xx", "y", "xy"}, {"a", "b", "c", "d"}, {"x", "y", "z", "w"}}};

const NameFamily& familyOf(std::size_t number, Names allowed) {
  if (allowed == Names::Letters) return familiesOfLetters.at(number % familiesOfLetters.size());
  return families.at(allowed == Names::Any ? number : familiesWithoutPrimes.at(number));
}

}  // namespace

NameSupply::NameSupply(std::size_t family, const CaseFormat& format, Random& random,
                       std::size_t favourites)
    : family_(family), format_(format), random_(random), favourites_(favourites) {}

std::string NameSupply::nameAt(std::size_t number) const {
  static const DialectDefinition usual;
  const std::string& alphabet = (format_.dialect ? *format_.dialect : usual).alphabet;
  if (format_.names == Names::Letter) {
    if (number >= alphabet.size()) throw Unwritable();
    // Evaluators take fresh letters from either end.
    const std::size_t start = family_ % 2 == 0 ? 0 : alphabet.size() - (familySize - 1);
    return {alphabet[(start + number) % alphabet.size()]};
  }
  const NameFamily& names = familyOf(family_, format_.names);
  const bool isUsual = !format_.dialect || !format_.dialect->hasOwnAlphabet;
  std::string name;
  if (number < names.size()) {
    name = names.at(number);
  } else if (format_.names != Names::Letters) {
    name = names[0][0] + std::to_string(number);
  } else {
    // With no vowels they spell no keyword.
    const std::string_view digits = isUsual ? "bcdfghjkmnpqstvw" : std::string_view(alphabet);
    for (name = "q"; number > 0; number /= digits.size()) name += digits[number % digits.size()];
  }
  for (char& letter : name) {
    if (!isUsual && letter >= 'a' && letter <= 'z' && alphabet.find(letter) == std::string::npos)
      letter = alphabet[(letter - 'a') % alphabet.size()];
  }
  return name;
}

std::string NameSupply::operator()(const std::function<bool(const std::string&)>& isTaken,
                                   std::size_t mostTaken) const {
  const std::size_t first = random_.below(favourites_);
  for (std::size_t i = 0;; ++i) {
    if (i == familySize && format_.names != Names::Letter) i = std::max(i, mostTaken);
    std::string name = nameAt(i < favourites_ ? (first + i) % favourites_ : i);
    if (!isTaken(name) && !(format_.dialect && format_.dialect->reserved.contains(name)))
      return name;
  }
}

bool allows(const CaseFormat& format, const std::string& name) {
  if (format.dialect && format.dialect->reserved.contains(name)) return false;
  if (std::count(format.provenNames.begin(), format.provenNames.end(), name) > 0) return true;
  const auto isForeign = [&](unsigned char letter) {
    return isAsciiLetter(letter) && format.dialect && format.dialect->hasOwnAlphabet &&
           format.dialect->alphabet.find(static_cast<char>(letter)) == std::string::npos;
  };
  if (std::any_of(name.begin(), name.end(), isForeign)) return false;
  const auto has = [&](std::string_view signs) { return name.find_first_of(signs) != name.npos; };
  switch (format.names) {
    case Names::Any: return true;
    case Names::Alphanumeric: return !has("'");
    case Names::Letters: return !has("'0123456789");
    case Names::Letter: break;
  }
  return name.size() == 1;
}

NameChooser::NameChooser(const Closure& closure, const NameWishes& wishes, const NameSupply& usual,
                         Random& random)
    : wished_(wishes.first ? wishes.first(closure) : NamedClosure{closure}),
      others_(wishes.others),
      usual_(usual),
      random_(random),
      chosen_{closure} {
  if (!usual.namesFreeVariables()) return;
  std::set<std::string> taken;
  const auto isTaken = [&](const std::string& name) { return taken.contains(name); };
  for (const Index index : freeVariablesOf(closure))
    taken.insert(chosen_.free[index] = choose(wished_.free[index], isTaken, taken.size()));
}

std::string NameChooser::next(const std::function<bool(const std::string&)>& isTaken,
                              std::size_t mostTaken) {
  const std::size_t place = chosen_.bound.size();
  wished_.bound.resize(std::max(wished_.bound.size(), place + 1));
  return chosen_.bound.emplace_back(choose(wished_.bound[place], isTaken, mostTaken));
}

std::string NameChooser::choose(const std::string& wish,
                                const std::function<bool(const std::string&)>& isTaken,
                                std::size_t mostTaken) {
  if (!wish.empty() && !isTaken(wish)) return wish;
  const std::size_t first = others_.empty() ? 0 : random_.below(others_.size());
  for (std::size_t i = 0; i < others_.size(); ++i) {
    const std::string& name = others_[(first + i) % others_.size()];
    if (!isTaken(name)) return name;
  }
  return usual_(isTaken, mostTaken);
}

}  // namespace closurecheck::detail

namespace closurecheck {

std::string_view name(Arithmetic arithmetic) {
  return detail::nameAt(arithmetic, "none", "add", "subtract");
}

std::string_view name(Input input) { return detail::nameAt(input, "closure", "term"); }

std::string_view name(Names names) {
  return detail::nameAt(names, "any", "alphanumeric", "letters", "letter");
}

}  // namespace closurecheck
