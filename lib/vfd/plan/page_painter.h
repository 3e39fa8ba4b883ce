#pragma once

#include <vector>

#include "vfd/plan/painter.h"

namespace vfd {

/// Paints pages of text. The module writes the characters that it has, a byte each, and the rest is
/// left to the Painter as dots. The module's glyphs are not known dot for dot, so what is on the
/// screen is remembered by character.
class PagePainter {
public:
    /// `painter` must outlive it.
    PagePainter(Painter& painter, Size screen, const PlanOptions& options)
        : painter_(&painter),
          screen_(screen),
          box_(options.box),
          uses_own_characters_(options.techniques.has(Technique::OwnCharacters)) {}

    /// Every page of a stream has the same style.
    void paint(Page page, const TextStyle& style);

    /// The dots that the module would cover with a cell of a page, on the screen, if it can write
    /// it.
    std::optional<Cell> own_cell(const Cell& on_page, const TextStyle& style) const;

    /// Says that something else has been painted over the characters.
    void forget() { shown_.clear(); }

private:
    std::vector<Cell> take_own_cells(Page& page, const TextStyle& style) const;
    void add_spaces(std::vector<Cell>& cells, const Page& page, const TextStyle& style) const;
    void scroll_towards(const std::vector<Cell>& cells, const TextStyle& style);
    void keep_graphics_off(const std::vector<Cell>& cells, const TextStyle& style,
                           Target& target) const;
    void write_cells(const std::vector<Cell>& cells, const Target& target, const TextStyle& style);
    bool is_shown(const Cell& cell) const;

    Painter* painter_;
    Size screen_;
    Rect box_;
    bool uses_own_characters_;
    std::vector<Cell> shown_;  ///< The module's own characters on the screen, without spaces.
};

}  // namespace vfd
