#include "text/font_choice.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/font/font_file.h"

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

}  // namespace

FontChoice choose_font(const std::string& name, std::optional<int> size, int scale,
                       int box_height) {
    constexpr int usual_line = 16;
    const auto face = find_face(name);
    if (face || name.empty()) {
        return size ? builtin_of_size(face, *size, scale)
                    : builtin(face.value_or(Face::Small), scale);
    }
    if (name.find_first_of("/.") == std::string::npos && ::access(name.c_str(), F_OK) != 0) {
        throw UsageError(
            fmt::format("--font: there is no font '{}'", name),
            fmt::format("choose {}, or give the path of a font file", list_of(face_names)));
    }
    auto file = open_font(name, {size, std::min(usual_line, box_height / scale)});
    const int times =
        file->is_scalable() ? 1 : std::max(1, size.value_or(0) / file->metrics().height);
    return {std::move(file), std::nullopt, scale * times};
}

std::string list_fonts() {
    return "mini   capitals 5 dots tall, 6 a line; the K61x has it built in\n"
           "5x7    6x8 cells, the default; every module has it built in\n"
           "10x14  11x16 cells; the K61x has it built in\n"
           "7x15   8x16 cells; the A8 has it built in\n";
}

}  // namespace vfd::cmd
