#pragma once

#include <doctest/doctest.h>

#include <initializer_list>
#include <string>
#include <string_view>

#include "support/random.h"
#include "vfd/base/bytes.h"
#include "vfd/base/error.h"
#include "vfd/raster/bitmap.h"

// Literals, and how doctest prints them.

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
