// Any record as JSON.
#pragma once

#include "lab/json.hpp"
#include "lab/records/record.hpp"

namespace pagelab {

template <class T>
Json json_of(const T& value);

inline Json json_of(double value) { return number(value); }

template <class T>
Json json_of(const OrNull<T>& value) {
  return value ? json_of(*value) : Json();
}

/// Adds the fields of `record`, none of which `object` has yet.
template <Record R>
void add_fields(const R& record, Json& object) {
  auto& fields = object.get_ref<Json::object_t&>();
  std::size_t count = fields.size();
  for_each_field(record, [&](const char*, const auto&) { ++count; });

  fields.reserve(count);  // An object that grows copies all that it holds.
  for_each_field(record, [&](const char* name, const auto& value) {
    fields.emplace_back(name, json_of(value));
  });
}

template <class T>
Json json_of(const T& value) {
  if constexpr (Record<T>) {
    Json object = Json::object();
    add_fields(value, object);
    return object;
  } else if constexpr (Flat<T>) {
    return Json(value);
  } else {
    Json list = Json::array();
    for (std::size_t i = 0; i < value.size(); ++i) list.push_back(json_of(value[i]));
    return list;
  }
}

/// The fields that hold one value each.
template <Record R>
Json flat_fields(const R& record) {
  Json object = Json::object();
  for_each_field(record, [&]<class T>(const char* name, const T& value) {
    if constexpr (Flat<T>) object[name] = json_of(value);
  });
  return object;
}

}  // namespace pagelab
