#pragma once

#include <unordered_map>

#include "abstractions.h"
#include "characters.h"
#include "parsers.h"

namespace closurecheck::detail {

/// Turns the names of a term into indices while it is read.
class TermScope {
 public:
  explicit TermScope(const ParseOptions& options)
      : keepsNames_(keepsBinderNames(options)), listsNames_(options.onAmbiguity != nullptr) {}

  bool binds(std::string_view name) const {
    const auto found = names_.find(name);
    return found != names_.end() && !found->second.depths.empty();
  }
  bool hasUsed(std::string_view name) const {
    const auto found = names_.find(name);
    return found != names_.end() && found->second.isUsed;
  }

  std::optional<Token> unboundUseOf(std::string_view name) const {
    const auto found = names_.find(name);
    if (found == names_.end() || !found->second.unboundPlace) return std::nullopt;
    return written_.unbound[*found->second.unboundPlace];
  }

  void bind(std::string_view name) {
    names_[name].depths.push_back(++depth_);
    if (!isAscii(name)) spellings_[plainSpellingOf(name)].insert(name);
  }

  /// Ends the scope of the last binder.
  Term abstract(std::string_view name, Term body) {
    names_[name].depths.pop_back();
    --depth_;
    Term abstraction = Term::lam(std::move(body));
    if (keepsNames_) binderNames_[identityOf(abstraction)] = name;
    return abstraction;
  }

  Term variable(const Token& name, bool isInDefinition) {
    Name& known = names_[name.text];
    known.isUsed = true;
    if (!known.depths.empty()) return Term::var(depth_ - known.depths.back());
    if (const Index depth = depthOfLookAlike(name.text)) return Term::var(depth_ - depth);
    if (!known.unboundPlace) {
      known.unboundPlace = written_.unbound.size();
      written_.unbound.push_back(name);
      if (isInDefinition) written_.unboundInDefinitions.push_back(name.text);
    }
    return Term::var(depth_ + *known.unboundPlace);
  }

  WrittenTerm finish(Term term) {
    if (!binderNames_.empty()) {
      forEachAbstraction(term, [&](const Term& abstraction) {
        written_.binders.emplace_back(binderNames_[identityOf(abstraction)]);
      });
    }
    if (listsNames_) {
      written_.names.reserve(names_.size());
      for (const auto& [text, name] : names_) written_.names.push_back(text);
    }
    written_.term = std::move(term);
    return std::move(written_);
  }

 private:
  struct Name {
    std::vector<Index> depths;
    std::optional<Index> unboundPlace;
    bool isUsed = false;
  };

  /// Of the nearest binder whose name is this one in another spelling; 0 if there is none.
  Index depthOfLookAlike(std::string_view name) {
    if (spellings_.empty() && isAscii(name)) return 0;
    const std::string plain = plainSpellingOf(name);
    const auto depthOf = [&](std::string_view other) {
      return binds(other) ? names_.at(other).depths.back() : 0;
    };
    Index nearest = depthOf(plain);
    for (const std::string_view other : spellings_[plain])
      nearest = std::max(nearest, depthOf(other));
    return nearest;
  }

  bool keepsNames_;
  bool listsNames_;
  Index depth_ = 0;
  std::unordered_map<std::string_view, Name> names_;
  std::unordered_map<const Term*, std::string_view> binderNames_;
  /// Of binders that are not plain, by their plain spelling.
  std::map<std::string, std::set<std::string_view>> spellings_;
  WrittenTerm written_;
};

}  // namespace closurecheck::detail
