#include "codec.h"

namespace closurecheck::detail {

bool allows(const CaseFormat& format, const std::string& name) {
  if (format.dialect && format.dialect->reserved.contains(name)) return false;
  const auto isForeign = [&](unsigned char letter) {
    return std::isalpha(letter) != 0 && format.dialect && format.dialect->hasOwnAlphabet &&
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
