#include "values.hpp"

#include <algorithm>

namespace eagleopt::python {
namespace {

nb::object copy_to_array(std::span<const double> values, std::initializer_list<std::size_t> shape) {
    auto* copy = new double[values.size()];
    std::copy(values.begin(), values.end(), copy);
    const nb::capsule owner(copy, [](void* data) noexcept { delete[] static_cast<double*>(data); });
    return nb::ndarray<nb::numpy, double>(copy, shape, owner).cast();
}

} // namespace

config::Node to_node(nb::handle value) {
    using config::Node;
    if (value.is_none()) return {};
    if (nb::isinstance<nb::bool_>(value)) return Node::boolean(nb::cast<bool>(value));
    if (nb::isinstance<nb::float_>(value)) return Node::real(nb::cast<double>(value));
    if (nb::isinstance<nb::list>(value)) {
        Node list = Node::sequence();
        for (const nb::handle item : value) list.items.push_back(to_node(item));
        return list;
    }
    if (nb::isinstance<nb::dict>(value)) {
        Node mapping = Node::mapping();
        for (const auto [key, item] : nb::borrow<nb::dict>(value)) mapping.append(to_node(key).text, to_node(item));
        return mapping;
    }
    const nb::bytes text(nb::str(value).attr("encode")("utf-8", "surrogateescape"));
    return {Node::Kind::scalar, std::string(text.c_str(), text.size()), nb::isinstance<nb::str>(value)};
}

nb::object to_array(std::span<const double> values) { return copy_to_array(values, {values.size()}); }

nb::object to_array(const double* values, std::size_t rows, std::size_t columns) {
    return copy_to_array({values, rows * columns}, {rows, columns});
}

nb::object to_text(std::string_view text) {
    return nb::bytes(text.data(), text.size()).attr("decode")("utf-8", "replace");
}

nb::object to_message(std::string_view text) {
    constexpr std::pair<const char*, const char*> words[] = {{"another folder", "another journal"},
                                                             {" --accept-changes", " accept_changes=True"},
                                                             {" --reuse ", " reuse= "}};
    nb::object message = to_text(text);
    for (const auto& [flag, argument] : words) message = message.attr("replace")(flag, argument);
    return message;
}

std::string summary_of(const nb::python_error& error) {
    const std::string text = error.what();
    const std::size_t type = text.rfind(std::string("\n") + nb::type_name(error.type()).c_str());
    return type == std::string::npos ? text : text.substr(type + 1);
}

} // namespace eagleopt::python
