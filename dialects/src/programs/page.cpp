#include "page.h"

#include <numeric>

namespace closurecheck::detail::source {
namespace {

std::vector<std::string> firstNames(std::size_t count, const Language& language) {
  const std::string& letters = language.alphabet;
  std::vector<std::string> names;
  for (std::size_t number = 0; names.size() < count; ++number) {
    std::string name(1, letters[number % letters.size()]);
    if (number >= letters.size()) name += std::to_string(number / letters.size());
    if (!language.reserved.contains(name)) names.push_back(std::move(name));
  }
  return names;
}

}  // namespace

Page::Page(const Language& language, std::size_t variables)
    : language_(language), lifetimes_(variables) {
  constexpr std::size_t usualText = 4096;
  constexpr std::size_t usualEvents = 256;
  text_.reserve(usualText);
  mentions_.reserve(usualEvents);
  ends_.reserve(usualEvents);
}

void Page::add(std::string_view text) {
  for (std::size_t end = 0; (end = text.find('\n')) != text.npos; text.remove_prefix(end + 1))
    text_.append(text.substr(0, end + 1)).append(indent_);
  text_.append(text);
}

/// The clock is the length of `ends_`.
void Page::mention(Identity variable) {
  lifetimes_[variable].uses.push_back(ends_.size());
  ends_.emplace_back();
  mentions_.emplace_back(text_.size(), variable);
  text_ += '?';
}

std::size_t Page::indentTo(const Pattern::Piece& hole) {
  const std::size_t before = indent_.size();
  if (language_.aligns) {
    indent_.resize(std::max(before, text_.size() - (text_.rfind('\n') + 1)), ' ');
  } else {
    indent_ += hole.indent;
  }
  return before;
}

bool Page::retract(std::string_view ending) {
  if (!text_.ends_with(ending)) return false;
  text_.resize(text_.size() - ending.size());
  return true;
}

void Page::dropLineIfBlank() {
  const std::size_t last = text_.find_last_not_of(" \t");
  if (last != std::string::npos && text_[last] == '\n') text_.resize(last);
}

void Page::openScope(bool isFunction) {
  scopes_.push_back({ends_.size(), isFunction ? scopes_.size() : scopes_.back().function});
  ends_.emplace_back();
}

void Page::closeScope() {
  ends_[scopes_.back().start] = ends_.size();
  ends_.emplace_back();
  scopes_.pop_back();
}

void Page::declare(Identity variable, Reach reach) {
  const Scope& scope = reach == Reach::Function ? scopes_[scopes_.back().function] : scopes_.back();
  programs::detail::Lifetime& lifetime = lifetimes_[variable];
  lifetime.scope = scope.start;
  lifetime.start = reach >= Reach::Block ? scope.start : ends_.size();
  lifetime.mayRebind = reach == Reach::After;
  ends_.emplace_back();
}

std::string Page::named(bool shadows) {
  // Lowering may have dropped the declarations of some, as dead code.
  std::vector<Identity> order;
  for (Identity variable = 0; variable < lifetimes_.size(); ++variable) {
    if (lifetimes_[variable].start > 0) order.push_back(variable);
  }
  std::sort(order.begin(), order.end(), [&](Identity a, Identity b) {
    return std::pair(lifetimes_[a].start, a) < std::pair(lifetimes_[b].start, b);
  });
  std::vector<std::size_t> numbers(order.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  if (shadows) {
    std::vector<programs::detail::Lifetime> sorted;
    sorted.reserve(order.size());
    for (const Identity variable : order) {
      sorted.push_back(std::move(lifetimes_[variable]));
      sorted.back().end = ends_[sorted.back().scope];
    }
    numbers = shadowingNumbers(sorted);
  }
  const std::vector<std::string> names = firstNames(
      numbers.empty() ? 0 : *std::max_element(numbers.begin(), numbers.end()) + 1, language_);
  std::vector<std::size_t> numberOf(lifetimes_.size());
  for (std::size_t i = 0; i < order.size(); ++i) numberOf[order[i]] = numbers[i];
  std::string text;
  text.reserve(text_.size());
  std::size_t done = 0;
  for (const auto& [offset, variable] : mentions_) {
    text.append(text_, done, offset - done).append(names[numberOf[variable]]);
    done = offset + 1;
  }
  return text.append(text_, done);
}

}  // namespace closurecheck::detail::source
