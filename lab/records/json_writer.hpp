#pragma once

#include <fmt/format.h>

#include "lab/records/to_json.hpp"

namespace pagelab {

/// Writes a document field by field. A tree of all its values would take ten times the memory.
class JsonWriter {
 public:
  /// A list has a line for each item.
  template <class T>
  void add(std::string_view name, const T& value) {
    text_ += text_.empty() ? "{" : ", ";
    write(name);
    text_ += ": ";
    if constexpr (!Record<T> && !Flat<T>) {
      if (value.size() > 0) return write_list(value, "[\n  ", ",\n  ", "\n]");
    }
    write(value);
  }

  std::string finish() && { return std::move(text_) + "}\n"; }

 private:
  template <class T>
  void write(const T& value) {
    if constexpr (Record<T>) {
      write_record(value);
    } else if constexpr (!Flat<T>) {
      write_list(value, "[", ",", "]");
    } else if constexpr (std::is_integral_v<T>) {
      fmt::format_to(std::back_inserter(text_), "{}", value);
    } else {
      append_json(json_of(value), text_);
    }
  }

  template <class T>
  void write(const OrNull<T>& value) {
    if (value) return write(*value);
    text_ += "null";
  }

  void write_record(const auto& record) {
    text_ += '{';
    for_each_field(record, [&](const char* name, const auto& value) {
      text_.append(text_.back() == '{' ? "\"" : ",\"").append(name).append("\":");
      write(value);
    });
    text_ += '}';
  }

  void write_list(const auto& list, const char* start, const char* between, const char* end) {
    text_ += start;
    for (std::size_t i = 0; i < list.size(); ++i) {
      if (i > 0) text_ += between;
      write(list[i]);
    }
    text_ += end;
  }

  std::string text_;
};

}  // namespace pagelab
