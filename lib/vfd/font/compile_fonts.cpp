// A build step: compile_fonts OUTPUT.cpp FONT.bdf...

#include <fmt/core.h>

#include <cstdio>
#include <vector>

#include "vfd/base/error.h"
#include "vfd/base/input_file.h"
#include "vfd/base/output_file.h"
#include "vfd/font/bdf.h"

namespace {

/// All of a font's glyphs have the same rows. The rest of its line is blank.
int glyph_height(const vfd::BitmapFont& font) {
    return font.glyph(' ').value().dots.height();
}

std::string glyph_rows(const vfd::BitmapFont& font) {
    std::string source;
    for (const char32_t character : font.characters()) {
        const vfd::Glyph glyph = font.glyph(character).value();
        source += fmt::format("{{{}, {}, {{", std::uint32_t{character}, glyph.advance - 1);
        for (int y = 0; y < glyph.dots.height(); ++y) {
            unsigned row = 0;
            for (int x = 0; x < glyph.advance; ++x) {
                row |= glyph.dots.get(x - glyph.offset.x, y - glyph.offset.y) ? 1U << x : 0;
            }
            source += fmt::format("{},", row);
        }
        source += "}},\n";
    }
    return source;
}

std::string tables_source(std::span<const std::string> paths) {
    std::string glyphs;
    std::string fonts;
    for (std::size_t i = 0; i < paths.size(); ++i) {
        const vfd::BitmapFont font =
            vfd::read_bdf(vfd::InputFile(paths[i]).read_all(vfd::largest_font_file), paths[i]);
        glyphs +=
            fmt::format("constexpr CompiledGlyph glyphs_{}[] = {{\n{}}};\n", i, glyph_rows(font));
        fonts += fmt::format("{{{}, {}, {}, glyphs_{}}},", font.metrics().baseline,
                             glyph_height(font), font.metrics().line_pitch, i);
    }
    return fmt::format(
        "#include \"vfd/font/font_tables.h\"\nnamespace vfd {{\n{}"
        "constexpr CompiledFont all_fonts[] = {{{}}};\n"
        "std::span<const CompiledFont> compiled_fonts() {{ return all_fonts; }}\n}}\n",
        glyphs, fonts);
}

}  // namespace

int main(int argc, char** argv) {
    try {
        const std::vector<std::string> args(argv, argv + argc);
        const std::string& output = args.at(1);
        vfd::save_file(output, vfd::as_bytes(tables_source(std::span(args).subspan(2))));
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "compile_fonts: %s\n", error.what());
        return 1;
    }
}
