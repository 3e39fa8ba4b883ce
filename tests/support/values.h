#pragma once

#include <doctest/doctest.h>

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

#include "vfd/base/bytes.h"
#include "vfd/base/error.h"
#include "vfd/raster/bitmap.h"

// Literals, seeded random values, and how doctest prints them.

namespace vfd::test {

/// Bytes from "1F 24 'text' 00".
inline Bytes hex(std::string_view text) {
    Bytes bytes;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\'') {
            const std::size_t end = text.find('\'', i + 1);
            append(bytes, as_bytes(text.substr(i + 1, end - i - 1)));
            i = end;
        } else if (text[i] != ' ') {
            const int high = hex_digit(text[i]).value();
            bytes.push_back(static_cast<Byte>(high * 16 + hex_digit(text.at(++i)).value()));
        }
    }
    return bytes;
}

/// A bitmap from rows of '#' (lit) and '.'.
inline Bitmap art(std::initializer_list<std::string_view> rows) {
    Bitmap bitmap({static_cast<int>(rows.begin()->size()), static_cast<int>(rows.size())});
    for (int y = 0; y < bitmap.height(); ++y) {
        for (int x = 0; x < bitmap.width(); ++x) {
            bitmap.set(x, y, rows.begin()[y].at(x) == '#');
        }
    }
    return bitmap;
}

/// The cause and remedy of the Error that `action` throws, or "no error".
template <class Action>
std::string error_from(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what() + ("\n" + error.remedy());
    }
    return "no error";
}

inline bool has(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// SplitMix64: the same numbers from a seed with every standard library.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    /// From `low` to `high`, both included.
    int between(int low, int high) {
        std::uint64_t z = state_ += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return low + static_cast<int>((z ^ (z >> 31)) % (high - low + 1));
    }

    bool percent(int chance) { return between(0, 99) < chance; }

    Bytes bytes(int count) {
        Bytes result(count);
        for (Byte& byte : result) {
            byte = static_cast<Byte>(between(0, 255));
        }
        return result;
    }

    Bitmap bitmap(Size size, int percent_lit = 50) {
        Bitmap result(size);
        for (int y = 0; y < size.height; ++y) {
            for (int x = 0; x < size.width; ++x) {
                result.set(x, y, percent(percent_lit));
            }
        }
        return result;
    }

    Rect rect_within(Size size) {
        const auto corner = [&] {
            return Point{between(0, size.width - 1), between(0, size.height - 1)};
        };
        const Point first = corner();
        return Rect::spanning(first, corner());
    }

private:
    std::uint64_t state_;
};

}  // namespace vfd::test

template <>
struct doctest::StringMaker<vfd::Bytes> {
    static String convert(const vfd::Bytes& bytes) { return vfd::to_hex(bytes).c_str(); }
};

template <>
struct doctest::StringMaker<std::string> {
    static String convert(const std::string& text) { return text.c_str(); }
};

template <>
struct doctest::StringMaker<std::string_view> {
    static String convert(std::string_view text) { return std::string(text).c_str(); }
};

template <>
struct doctest::StringMaker<vfd::Rect> {
    static String convert(vfd::Rect r) {
        return toString(r.width) + "x" + toString(r.height) + "+" + toString(r.x) + "+" +
               toString(r.y);
    }
};

template <>
struct doctest::StringMaker<vfd::Bitmap> {
    static String convert(const vfd::Bitmap& bitmap) {
        std::string text = "\n";
        for (int y = 0; y < bitmap.height(); ++y) {
            for (const auto dot : bitmap.row(y)) {
                text += dot != 0 ? '#' : '.';
            }
            text += '\n';
        }
        return text.c_str();
    }
};
