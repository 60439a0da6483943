// A record is a struct whose members are the fields of a result, by name and in order. JSON and
// CSV come from that list. An empty std::optional is left out.
#pragma once

#include <boost/describe.hpp>
#include <boost/mp11/algorithm.hpp>
#include <optional>
#include <string>
#include <vector>

namespace pagelab {

/// When empty, it is null.
template <class T>
struct OrNull : std::optional<T> {
  using std::optional<T>::optional;
  OrNull(std::optional<T> value) : std::optional<T>(std::move(value)) {}
};

/// When empty, it is left out.
template <class T>
struct IfAny : std::vector<T> {
  using std::vector<T>::vector;
  IfAny(std::vector<T> items) : std::vector<T>(std::move(items)) {}
};

/// Fields that come together or not at all. They stand among those of the record that holds them.
template <class T>
struct Group : std::optional<T> {
  using std::optional<T>::optional;
};

template <class T>
concept Record = boost::describe::has_describe_members<T>::value;

/// Calls visit(name, member) for each member, those of its bases first.
template <class R, class Visit>
void for_each_member(R& record, const Visit& visit) {
  using namespace boost::describe;
  using Members = describe_members<std::remove_const_t<R>, mod_public | mod_inherited>;
  boost::mp11::mp_for_each<Members>([&](auto each) { visit(each.name, record.*each.pointer); });
}

template <class T, class Visit>
void visit_field(const char* name, const T& value, const Visit& visit) {
  visit(name, value);
}
template <class T, class Visit>
void visit_field(const char* name, const std::optional<T>& value, const Visit& visit) {
  if (value) visit(name, *value);
}
template <class T, class Visit>
void visit_field(const char* name, const IfAny<T>& items, const Visit& visit) {
  if (!items.empty()) visit(name, items);
}
template <class T, class Visit>
void visit_field(const char*, const Group<T>& group, const Visit& visit) {
  if (group) for_each_field(*group, visit);
}

/// Calls visit(name, value) for each field that is not left out.
template <Record R, class Visit>
void for_each_field(const R& record, const Visit& visit) {
  for_each_member(record,
                  [&](const char* name, const auto& member) { visit_field(name, member, visit); });
}

/// Whether a field is one value, and so has a column in a table.
template <class T>
concept Flat = !Record<T> && !requires(T list) { list.emplace_back(); };

}  // namespace pagelab
