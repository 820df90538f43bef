#pragma once

// The keys of a dialect file. Every mistake is a ParseError that names its line and key.

#include <cstdint>
#include <map>
#include <set>
#include <variant>

#include "closurecheck/detail/pattern.h"
#include "closurecheck/errors.h"

namespace closurecheck::detail {

/// Nothing for a kind of value that no key takes.
using TomlValue =
    std::variant<std::monostate, bool, std::int64_t, double, std::string, std::vector<std::string>>;

/// As it stands after the `=`, on one line.
std::string tomlText(const TomlValue& value);

struct TomlEntry {
  /// With the names of its tables, as in `answer.line`.
  std::string key;
  TomlValue value;
  std::string file;
  Position position;
};

/// In the order of the text. Throws ParseError.
std::vector<TomlEntry> readToml(std::string_view text, const std::string& file);

[[noreturn]] inline void refuseEntry(const TomlEntry& entry, const std::string& cause) {
  throw ParseError(entry.file, entry.position, entry.key + ": " + cause);
}

/// A later entry replaces an earlier one. The keys that are asked for are the known ones.
class Keys {
 public:
  explicit Keys(const std::vector<TomlEntry>& entries) : all_(entries) {
    for (const TomlEntry& entry : entries) entries_[entry.key] = &entry;
  }

  const TomlEntry* find(const std::string& key) {
    known_.push_back(key);
    return entries_.contains(key) ? entries_.at(key) : nullptr;
  }
  /// The entries of a key and of the table of that name, in their order, replaced ones too.
  std::vector<const TomlEntry*> findAll(const std::string& key) {
    known_.push_back(key);
    std::vector<const TomlEntry*> found;
    for (const TomlEntry& entry : all_) {
      if (entry.key != key && !entry.key.starts_with(key + ".")) continue;
      found.push_back(&entry);
      taken_.insert(entry.key);
    }
    return found;
  }
  bool hasAny(std::initializer_list<const char*> keys) const {
    return std::any_of(keys.begin(), keys.end(), [&](auto key) { return entries_.contains(key); });
  }

  /// Has `use` take the key's entry, if there is one, and blames the entry for what it throws.
  template <class Use>
  void with(const std::string& key, Use use) {
    const TomlEntry* entry = find(key);
    try {
      if (entry != nullptr) use(*entry);
    } catch (const InvalidArgument& error) {
      refuseEntry(*entry, error.what());
    }
  }
  /// Blames a key that is there.
  void forbid(const std::string& key, bool isWrong, const std::string& cause) {
    if (const TomlEntry* entry = find(key); entry != nullptr && isWrong) refuseEntry(*entry, cause);
  }

  void text(const std::string& key, std::string& target) {
    with(key, [&](const TomlEntry& entry) { target = held<std::string>(entry, "a string"); });
  }
  void flag(const std::string& key, bool& target) {
    with(key, [&](const TomlEntry& entry) { target = held<bool>(entry, "true or false"); });
  }
  void count(const std::string& key, std::uint64_t& target, std::int64_t least) {
    with(key, [&](const TomlEntry& entry) {
      const auto number = held<std::int64_t>(entry, "a whole number");
      if (number < least) throw InvalidArgument("must be at least " + std::to_string(least));
      target = number;
    });
  }
  /// The place of the value among `names`, or `otherwise`.
  std::size_t choice(const std::string& key, const std::vector<std::string>& names,
                     std::size_t otherwise = 0) {
    with(key, [&](const TomlEntry& entry) {
      otherwise = readChoice("it", held<std::string>(entry, "a string"), names);
    });
    return otherwise;
  }
  /// One string stands for a list of one.
  std::vector<std::string> list(const std::string& key) {
    std::vector<std::string> texts;
    with(key, [&](const TomlEntry& entry) {
      const auto* one = std::get_if<std::string>(&entry.value);
      texts = one != nullptr ? std::vector{*one}
                             : held<std::vector<std::string>>(entry, "a string or a list of them");
    });
    return texts;
  }
  template <class Target>
  void pattern(const std::string& key, Target& target, Holes needed, Holes optional = {}) {
    with(key, [&](const TomlEntry& entry) {
      target = Pattern(held<std::string>(entry, "a string"), needed, optional);
    });
  }
  void patterns(const std::string& key, std::vector<Pattern>& target, Holes needed,
                Holes optional = {}) {
    with(key, [&](const TomlEntry& /*entry*/) {
      target.clear();
      for (const std::string& one : list(key)) {
        if (trimmed(one).empty()) throw InvalidArgument("a pattern cannot be blank");
        target.emplace_back(trimmed(one), needed, optional);
      }
    });
  }

  void refuseUnknown() const {
    for (const auto& [key, entry] : entries_) {
      if (taken_.contains(key) || std::find(known_.begin(), known_.end(), key) != known_.end())
        continue;
      const std::string last = key.substr(key.rfind('.') + 1);
      const bool isInWrongTable = std::find(known_.begin(), known_.end(), last) != known_.end();
      refuseEntry(*entry, "there is no such key" +
                              (isInWrongTable ? "; " + last + " belongs above the first [table]"
                                              : didYouMean(key, known_)));
    }
  }

  template <class Wanted>
  static Wanted held(const TomlEntry& entry, const std::string& kind) {
    if (const auto* value = std::get_if<Wanted>(&entry.value)) return *value;
    throw InvalidArgument("it takes " + kind);
  }

 private:
  const std::vector<TomlEntry>& all_;
  std::map<std::string, const TomlEntry*> entries_;
  std::vector<std::string> known_;
  std::set<std::string> taken_;
};

}  // namespace closurecheck::detail
