// Bytes as people save them, into UTF-8. libmagic names the encoding, and iconv converts it.
#pragma once

#include <iconv.h>

#include <memory>
#include <string>
#include <string_view>

namespace pagelab {

class TextDecoder {
 public:
  /// Unless it is stated, the first bytes that are not ASCII settle the `encoding`.
  explicit TextDecoder(std::string encoding = "") : encoding_(std::move(encoding)) {}

  /// The next `bytes` as UTF-8, valid until the next call and while `bytes` is. A character may be
  /// split between two calls. A byte that spells no character is written as in \x81.
  std::string_view decode(std::string_view bytes, bool last);
  /// Whether ASCII would come out as it went in.
  bool is_between_narrow_characters() const { return !is_wide() && pending_.empty(); }
  /// Whether the text has turned out to be in no encoding of Unicode, so that letters may be wrong.
  bool guessed() const { return !encoding_.empty() && !encoding_.starts_with("utf"); }

  /// `text` in the encoding that it has found.
  std::string encoded(std::string text) const;

 private:
  struct Close {
    void operator()(void* converter) const { iconv_close(converter); }
  };

  bool is_wide() const {
    return encoding_.starts_with("utf-16") || encoding_.starts_with("utf-32");
  }
  void convert(bool last);

  std::string encoding_;
  std::unique_ptr<void, Close> converter_;
  std::string pending_;
  std::string decoded_;
};

}  // namespace pagelab
