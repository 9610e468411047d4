// Values as bytes, for messages between processes and for blobs in a study's store. Numbers are little-endian.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>

namespace eagleopt::cluster {

static_assert(std::endian::native == std::endian::little);

// A type's fields are listed once, for both directions, by a `fields(archive, value, Packable)` in this namespace.
struct Packable {};

template <class Type>
concept Number = std::is_arithmetic_v<Type> || std::is_enum_v<Type>;

template <class Type>
concept Sequence = requires(Type sequence) {
    sequence.size();
};

struct Packer {
    std::string bytes;

    template <class... Types> void operator()(Types&... values) { (add(values), ...); }

    template <class Type> void add(Type& value) {
        if constexpr (Number<Type>) {
            bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
        } else if constexpr (Sequence<Type>) {
            std::uint64_t size = value.size();
            add(size);
            for (auto& item : value) add(item);
        } else {
            fields(*this, value, Packable{});
        }
    }
};

// Throws std::length_error if the bytes run out.
struct Unpacker {
    std::string_view bytes;

    template <class... Types> void operator()(Types&... values) { (take(values), ...); }

    template <class Type> void take(Type& value) {
        if constexpr (Number<Type>) {
            expect(sizeof value);
            std::memcpy(&value, bytes.data(), sizeof value);
            bytes.remove_prefix(sizeof value);
        } else if constexpr (Sequence<Type>) {
            std::uint64_t size = 0;
            take(size);
            expect(size);
            value.resize(size);
            for (auto& item : value) take(item);
        } else {
            fields(*this, value, Packable{});
        }
    }

    void expect(std::uint64_t size) const {
        if (size > bytes.size()) throw std::length_error("a record is cut short");
    }
};

template <class Type> std::string pack(Type value) {
    Packer packer;
    packer(value);
    return std::move(packer.bytes);
}

template <class Type> Type unpack(std::string_view bytes) {
    Type value{};
    Unpacker{bytes}(value);
    return value;
}

} // namespace eagleopt::cluster
