#include "vfd/image/c_array/array_clues.h"

#include <algorithm>

#include "vfd/base/strings.h"
#include "vfd/c_source/lexer.h"

namespace vfd {
namespace {

/// Each WxH in `text`, with or without spaces around the x.
std::vector<WrittenSize> sizes_written_in(std::string_view text) {
    constexpr std::string_view digits = "0123456789";
    std::vector<WrittenSize> sizes;
    const auto take_number = [&] {
        const std::string_view number = text.substr(0, text.find_first_not_of(digits));
        text.remove_prefix(number.size());
        return parse_integer(number).value_or(0);
    };
    const auto skip_space = [&] { text.remove_prefix(text.starts_with(' ') ? 1 : 0); };
    while (text.find_first_of(digits) != std::string_view::npos) {
        text.remove_prefix(text.find_first_of(digits));
        const long long width = take_number();
        skip_space();
        if (text.starts_with('x') || text.starts_with('X')) {
            text.remove_prefix(1);
            skip_space();
            if (const long long height = take_number(); width > 0 && height > 0) {
                sizes.push_back({width, height});
            }
        }
    }
    return sizes;
}

void read_comment(std::string_view comment, ArrayClues& clues) {
    if (contains(comment, "LCD Assistant")) {
        clues.layout = ArrayLayout::PagesLsb;
        clues.may_start_with_size = true;
    }
    const std::vector<WrittenSize> sizes = sizes_written_in(comment);
    if (sizes.empty()) {
        return;
    }
    // In both forms the picture's name may have another size in it.
    if (contains(comment, " image \"")) {  // Noritake's tool: /* 16x8 image "name" */
        clues.own_sizes.push_back(sizes.front());
        clues.layout = ArrayLayout::ColumnsMsb;
        clues.layout_is_certain = true;
    } else if (contains(comment, "', ") && contains(comment, "px")) {  // image2cpp: 'name', 16x8px
        clues.own_sizes.push_back(sizes.back());
        clues.layout = ArrayLayout::RowsMsb;
        clues.layout_is_certain = false;
    } else {
        clues.other_sizes.insert(clues.other_sizes.end(), sizes.begin(), sizes.end());
    }
}

/// A library's function that draws an array, and where its width is, counted from the array. The
/// height comes next.
struct DrawingFunction {
    std::string_view name;
    ArrayLayout layout;
    int width_position;
};

constexpr std::array<DrawingFunction, 6> drawing_functions{{
    {"drawBitmap", ArrayLayout::RowsMsb, 1},
    {"drawXBitmap", ArrayLayout::RowsLsb, 1},
    {"drawXBM", ArrayLayout::RowsLsb, -2},
    {"drawXBMP", ArrayLayout::RowsLsb, -2},
    {"drawXbm", ArrayLayout::RowsLsb, -2},
    {"GU7000_drawImage", ArrayLayout::ColumnsMsb, -2},
}};

void read_call(const CCall& call, const CArray& drawn, const SourceIndex& source,
               ArrayClues& clues) {
    std::string_view name = call.function;
    name.remove_suffix(name.ends_with("_p") ? 2 : 0);
    const auto* function = std::find_if(drawing_functions.begin(), drawing_functions.end(),
                                        [&](const auto& known) { return known.name == name; });
    const auto array = std::find(call.arguments.begin(), call.arguments.end(), drawn.name);
    if (function == drawing_functions.end() || array == call.arguments.end()) {
        return;
    }
    const std::ptrdiff_t width_at = array - call.arguments.begin() + function->width_position;
    if (width_at < 0 || width_at + 1 >= std::ssize(call.arguments)) {
        return;
    }
    const auto value_of = [&](std::string_view word) {
        return source.constant(word, drawn.line).value_or(parse_c_literal(word).value_or(0));
    };
    const WrittenSize size{value_of(call.arguments[width_at]),
                           value_of(call.arguments[width_at + 1])};
    if (size[0] > 0 && size[1] > 0) {
        clues.own_sizes.push_back(size);
    }
    clues.layout = function->layout;
    // Arduboy and others have a drawBitmap of their own, with the same arguments but in pages.
    clues.layout_is_certain = name != "drawBitmap";
}

}  // namespace

ArrayClues find_array_clues(const CArray& array, const SourceIndex& source) {
    ArrayClues clues;
    for (const std::string_view comment : array.comments) {
        read_comment(comment, clues);
    }
    const auto own_constants = source.size_named_after(array);
    if (own_constants) {
        clues.own_sizes.push_back(*own_constants);
    }
    if (!clues.layout && source.has_constants()) {
        // Adafruit's headers look like XBM files, but for their names and their Arduino words.
        const bool has_xbm_name = array.name.ends_with("bits");
        const bool is_for_arduino = array.is_declared_with({"PROGMEM", "uint8_t", "byte"});
        clues.layout =
            has_xbm_name || !is_for_arduino ? ArrayLayout::RowsLsb : ArrayLayout::RowsMsb;
        clues.layout_is_certain = has_xbm_name && (own_constants || !is_for_arduino);
    }
    for (const CCall* call : source.calls_with(array.name)) {
        read_call(*call, array, source, clues);
    }
    if (clues.own_sizes.empty()) {
        for (const auto& sizes : {source.all_sizes(array.line), sizes_written_in(array.name)}) {
            clues.other_sizes.insert(clues.other_sizes.end(), sizes.begin(), sizes.end());
        }
    }
    return clues;
}

}  // namespace vfd
