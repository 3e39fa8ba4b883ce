#include "text/font_choice.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/font/named_font.h"

namespace vfd::cmd {
namespace {

FontChoice builtin(Face face, int scale) {
    return {std::make_unique<BuiltinFont>(face), face, scale};
}

/// The face that, at some whole scale, comes nearest to `size` without passing it.
Face face_for_size(int size) {
    const int times_small = size / BuiltinFont(Face::Small).metrics().height;
    if (times_small == 0) {
        return Face::Mini;
    }
    // The 10x14 is twice as tall as the 5x7, and smoother.
    return times_small % 2 == 0 ? Face::Large : Face::Small;
}

FontChoice builtin_of_size(std::optional<Face> named, int size, int scale) {
    const Face face = named.value_or(face_for_size(size));
    return builtin(face, scale * std::max(1, size / BuiltinFont(face).metrics().height));
}

FontChoice font_for(const FontRequest& request, int box_height, const Console& console) {
    constexpr int usual_line = 16;
    const auto& [name, size, scale] = request;
    const auto face = find_face(name);
    if (face || name.empty()) {
        return size ? builtin_of_size(face, *size, scale)
                    : builtin(face.value_or(Face::Small), scale);
    }
    auto file = open_named_font("--font", name, {size, std::min(usual_line, box_height / scale)});
    if (const auto made_for = file->design_size(); made_for && file->em() % *made_for != 0) {
        console.warn(
            fmt::format("{} is made for --size {} and its multiples; at {} its strokes are uneven",
                        name, *made_for, file->em()));
    }
    const int times =
        file->outlines() != nullptr ? 1 : std::max(1, size.value_or(0) / file->metrics().height);
    return {std::move(file), std::nullopt, scale * times};
}

}  // namespace

FontChoice choose_font(const FontRequest& request, int box_height, const Console& console) {
    FontChoice choice = font_for(request, box_height, console);
    if (const int height = choice.font->metrics().height * choice.scale; height > box_height) {
        console.warn(fmt::format(
            "the font is {} dots tall, which is taller than the box's {}, so the text is cut off; "
            "choose a smaller font or a taller --box",
            height, box_height));
    }
    return choice;
}

std::string list_fonts() {
    return "mini   capitals 5 dots tall, 6 a line; the K61x has it built in\n"
           "5x7    6x8 cells, the default; every module has it built in\n"
           "10x14  11x16 cells; the K61x has it built in\n"
           "7x15   8x16 cells; the GU144x16D-K610A8 has it built in\n";
}

}  // namespace vfd::cmd
