#pragma once

// Source text while it is written. Variables get their names last, when it is known where each can
// be seen and where it is named. So the names follow the text, whatever an idiom has moved.

#include "namer.h"

namespace closurecheck::detail::source {

class Page {
 public:
  Page(const Language& language, std::size_t variables, Naming naming)
      : language_(language),
        hidesLatest_(naming >= Naming::OverHeads),
        lifetimes_(variables),
        binders_(variables) {
    constexpr std::size_t usualText = 4096;
    constexpr std::size_t usualEvents = 256;
    text_.reserve(usualText);
    mentions_.reserve(usualEvents);
    ends_.reserve(usualEvents);
  }

  /// Each line after the first starts with the indentation.
  void add(std::string_view text) {
    for (std::size_t end = 0; (end = text.find('\n')) != text.npos; text.remove_prefix(end + 1))
      text_.append(text.substr(0, end + 1)).append(indent_);
    text_.append(text);
  }

  /// The clock is the length of `ends_`.
  void mention(Identity variable) {
    lifetimes_[variable].uses.push_back(ends_.size());
    ends_.emplace_back();
    mentions_.emplace_back(text_.size(), variable);
    text_ += '?';
  }

  /// Indents what follows to a hole, and gives what `outdent` takes to undo that.
  std::size_t indentTo(const Pattern::Piece& hole) {
    const std::size_t before = indent_.size();
    if (language_.aligns) {
      indent_.resize(std::max(before, text_.size() - (text_.rfind('\n') + 1)), ' ');
    } else {
      indent_ += hole.indent;
    }
    return before;
  }

  void outdent(std::size_t width) { indent_.resize(width); }
  std::size_t size() const { return text_.size(); }

  /// Takes this off the end, if it is there.
  bool retract(std::string_view ending) {
    if (!text_.ends_with(ending)) return false;
    text_.resize(text_.size() - ending.size());
    return true;
  }

  void dropLineIfBlank() {
    const std::size_t last = text_.find_last_not_of(" \t");
    if (last != std::string::npos && text_[last] == '\n') text_.resize(last);
  }

  void openScope(bool isFunction) {
    scopes_.push_back({ends_.size(), isFunction ? scopes_.size() : scopes_.back().function});
    if (!isFunction) scopes_.back().mentionsBefore = mentions_.size();
    ends_.emplace_back();
  }

  /// A scope inside the one that is open, which is its head. It is a function's if that one is.
  void openBody() {
    const std::size_t head = scopes_.back().start;
    openScope(scopes_.back().function + 1 == scopes_.size());
    scopes_.back().head = head;
    scopes_.back().mentionsBefore = mentions_.size();
  }
  /// A variable that the program does not have.
  Identity addVariable() {
    lifetimes_.emplace_back();
    binders_.emplace_back();
    return static_cast<Identity>(lifetimes_.size() - 1);
  }
  void closeScope() {
    ends_[scopes_.back().start] = ends_.size();
    ends_.emplace_back();
    scopes_.pop_back();
  }

  /// The variable can be seen from here on, or from the start of its block or function.
  void declare(Identity variable, Reach reach, Binder binder = Binder::OfBlock) {
    const Scope& scope =
        reach == Reach::Function ? scopes_[scopes_.back().function] : scopes_.back();
    const bool isOfFunction = binder == Binder::OfBlock && &scope == &scopes_[scope.function];
    binders_[variable] = isOfFunction ? Binder::OfFunction : binder;
    programs::detail::Lifetime& lifetime = lifetimes_[variable];
    lifetime.scope = scope.start;
    lifetime.start = reach >= Reach::Block ? scope.start : ends_.size();
    lifetime.mayRebind = reach == Reach::After;
    if (reach != Reach::Function) lifetime.head = scope.head;
    if (hidesLatest_) lifetime.namesakes = namedJustBefore(scope);
    ends_.emplace_back();
  }

  /// Ends the work on the page.
  Names names(const Code& whole, const Spelling& spelling) {
    for (programs::detail::Lifetime& lifetime : lifetimes_) lifetime.end = ends_[lifetime.scope];
    return namesFor(whole, std::move(lifetimes_), binders_, language_, spelling);
  }

  std::string textWith(const std::vector<std::string>& names) const {
    std::string text;
    text.reserve(text_.size());
    std::size_t done = 0;
    for (const auto& [offset, variable] : mentions_) {
      text.append(text_, done, offset - done).append(names[variable]);
      done = offset + 1;
    }
    return text.append(text_, done);
  }

 private:
  struct Scope {
    std::size_t start;
    /// Its place among the open ones.
    std::size_t function;
    std::optional<std::size_t> head = {};
    /// How many there were when it was opened; 0 for the parameters of a function.
    std::size_t mentionsBefore = 0;
  };

  /// A tool that starts a scope too soon goes wrong only if that hides a name in its head. The
  /// latest comes first. The head of a loop ends with several mentions of its own variable.
  std::vector<std::size_t> namedJustBefore(const Scope& scope) const {
    constexpr std::size_t mentionsInHead = 6;
    std::vector<std::size_t> named;
    for (std::size_t back = 1; back <= std::min(mentionsInHead, scope.mentionsBefore); ++back)
      named.push_back(mentions_[scope.mentionsBefore - back].second);
    return named;
  }

  const Language& language_;
  bool hidesLatest_;
  std::string text_;
  std::string indent_;
  /// Each has one byte of the text.
  std::vector<std::pair<std::size_t, Identity>> mentions_;
  std::vector<programs::detail::Lifetime> lifetimes_;
  std::vector<Binder> binders_;
  std::vector<Scope> scopes_;
  /// By the start of a scope.
  std::vector<std::size_t> ends_{0};
};

}  // namespace closurecheck::detail::source
