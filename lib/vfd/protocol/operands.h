#pragma once

#include <utility>

#include "vfd/protocol/command.h"

// Shorthand for writing command tables.

namespace vfd::operands {

inline Operand number(std::string_view name, Range range = {}, int size = 1) {
    return {.name = name, .size = size, .range = range};
}

inline Operand bits(std::string_view name, int size = 1) {
    return {.name = name, .size = size, .range = {0, (1 << (8 * size)) - 1}, .unit = Unit::Bits};
}

inline Operand fixed(std::string_view name, int value, int size = 1) {
    return {.name = name, .role = Role::Fixed, .size = size, .range = {value, value}};
}

inline Operand length(int least = 0) {
    return {.name = "length", .role = Role::Length, .range = {least, 255}};
}

inline Operand length(Range range, int size) {
    return {.name = "length", .role = Role::Length, .size = size, .range = range};
}

inline Operand milliseconds(std::string_view name, Range range, double step) {
    return {.name = name, .range = range, .unit = Unit::Milliseconds, .step = step};
}

inline Operand choice(std::string_view name, std::vector<Word> words) {
    return {.name = name, .range = no_numbers, .groups = {{.words = std::move(words)}}};
}

/// Words for the values from 0 up, moved `shift` bits to the left.
inline std::vector<Word> counting(std::initializer_list<std::string_view> texts, int shift = 0) {
    std::vector<Word> words;
    for (const std::string_view text : texts) {
        words.push_back({text, static_cast<int>(words.size()) << shift});
    }
    return words;
}

inline Operand on_or_off(std::string_view name) {
    return choice(name, counting({"off", "on"}));
}

/// A byte of several fields. Firmware is taken to pass over bits that have no meaning.
inline Operand fields(std::string_view name, std::vector<WordGroup> groups) {
    return {.name = name, .range = no_numbers, .groups = std::move(groups), .if_bad = IfBad::Runs};
}

inline WordGroup flag(std::string_view text, int bit) {
    return {.mask = bit, .words = {{text, bit}}, .optional = true};
}

inline Operand selector(Operand operand, int bias = 0) {
    operand.role = Role::Selector;
    operand.bias = bias;
    return operand;
}

inline Operand with_words(Operand operand, std::vector<Word> words) {
    operand.groups = {{.words = std::move(words)}};
    return operand;
}

inline Operand when_bad(IfBad rule, Operand operand) {
    operand.if_bad = rule;
    return operand;
}

/// A row's id.
template <class Op>
constexpr int id(Op op) {
    return static_cast<int>(op);
}

}  // namespace vfd::operands
