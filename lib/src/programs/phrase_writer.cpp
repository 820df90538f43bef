#include <algorithm>
#include <utility>

#include "phrase.h"

namespace closurecheck::programs::detail {
namespace {

/// The text, or a JSON array. No word needs an escape.
template <class Write>
class LineSink final : public PhraseSink {
 public:
  LineSink(Write write, bool isJson) : write_(write), isJson_(isJson) {}

  void open() override {
    separate();
    write_(isJson_ ? "[" : "(");
    isFirst_ = true;
  }
  void atom(std::string_view text, Phrase::Kind kind) override {
    const bool isQuoted = isJson_ && kind == Phrase::Kind::Word;
    separate();
    if (isQuoted) write_("\"");
    write_(text);
    if (isQuoted) write_("\"");
  }
  void close() override {
    write_(isJson_ ? "]" : ")");
    isFirst_ = false;
  }

 private:
  void separate() {
    if (!std::exchange(isFirst_, false)) write_(isJson_ ? "," : " ");
  }

  Write write_;
  bool isJson_;
  bool isFirst_ = true;
};

class IndentingSink final : public PhraseSink {
 public:
  void open() override { path_.push_back(&path_.back()->items.emplace_back()); }
  void atom(std::string_view text, Phrase::Kind /*kind*/) override {
    path_.back()->items.push_back({std::string(text)});
  }
  void close() override { path_.pop_back(); }
  void allowBreaks(bool isTall) override {
    path_.back()->leading = std::min(path_.back()->leading, path_.back()->items.size());
    path_.back()->isTall = path_.back()->isTall || isTall;
  }

  std::string text() {
    write(root_.items.at(0), 0, true);
    return std::move(text_);
  }

 private:
  static constexpr std::size_t widthOfPage = 80;
  static constexpr std::size_t indentOfLevel = 2;

  /// An atom, or else a list.
  struct Box {
    std::string atom = {};
    std::vector<Box> items = {};
    /// How many items stay on its first line.
    std::size_t leading = SIZE_MAX;
    bool isTall = false;
  };

  /// Whether the box can be on one line, of which it then uses up its width.
  static bool fitsIn(std::size_t& room, const Box& box) {
    const std::size_t own = box.atom.empty() ? 2 : box.atom.size() + 1;
    if (box.isTall || own > room) return false;
    room -= own;
    return std::all_of(box.items.begin(), box.items.end(),
                       [&](const Box& item) { return fitsIn(room, item); });
  }

  void write(const Box& box, std::size_t indent, bool mayBreak) {
    std::size_t room = widthOfPage - std::min(text_.size() - lineStart_, widthOfPage / 2);
    mayBreak = mayBreak && !fitsIn(room, box);
    text_ += box.atom.empty() ? "(" : box.atom;
    for (std::size_t i = 0; i < box.items.size(); ++i) {
      const bool startsLine = mayBreak && i >= box.leading;
      if (i > 0) text_ += startsLine ? '\n' : ' ';
      if (startsLine) lineStart_ = text_.size();
      if (startsLine) text_.append(indent + indentOfLevel, ' ');
      // A function that ends a `let` hangs its body under the `let`.
      const std::size_t levels = startsLine ? 1 : i + 1 == box.items.size() ? 0 : 2;
      write(box.items[i], indent + levels * indentOfLevel, mayBreak);
    }
    if (box.atom.empty()) text_ += ')';
  }

  Box root_;
  std::vector<Box*> path_{&root_};
  std::string text_;
  std::size_t lineStart_ = 0;
};

}  // namespace

std::string written(Layout layout, const std::function<void(PhraseSink&)>& tell) {
  if (layout == Layout::Indented) {
    IndentingSink sink;
    tell(sink);
    return sink.text();
  }
  std::string text;
  LineSink sink([&](std::string_view piece) { text += piece; }, layout == Layout::Json);
  tell(sink);
  return text;
}

void writeLine(void (*write)(std::string_view), const std::function<void(PhraseSink&)>& tell) {
  LineSink sink(write, false);
  tell(sink);
}

}  // namespace closurecheck::programs::detail
