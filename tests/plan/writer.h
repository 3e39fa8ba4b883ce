#pragma once

#include "vfd/font/builtin_font.h"
#include "vfd/plan/planner.h"

namespace vfd::test {

/// vfd-text in small.
struct Writer {
    Writer(const Model& module, const PlanOptions& plan, TextStyle text_style,
           LayoutOptions arrangement = {})
        : font(text_style.face.value_or(Face::Small)),
          shaper(font, text_style.scale),
          layout(shaper,
                 {plan.box.size(), arrangement.align, arrangement.valign, arrangement.wrap}),
          planner(module, plan),
          style(text_style) {}

    explicit Writer(const Model& module, Face face = Face::Small)
        : Writer(module, {.box = module.screen_rect()}, {face}) {}

    Bytes write(const std::vector<std::u32string>& lines) {
        return planner.draw(layout.page_of(lines), style);
    }

    BuiltinFont font;
    Shaper shaper;
    Layout layout;
    Planner planner;
    TextStyle style;
};

}  // namespace vfd::test
