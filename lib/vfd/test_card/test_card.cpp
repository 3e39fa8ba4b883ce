#include "vfd/test_card/test_card.h"

#include <fmt/core.h>

#include "vfd/base/error.h"
#include "vfd/test_card/gu7000/pages.h"
#include "vfd/test_card/k61x/pages.h"
#include "vfd/test_card/lettering.h"

namespace vfd {
namespace {

/// Room for two lines of six characters.
constexpr Rect label_area{work_area.width, 0, 40, work_area.height};
constexpr Size least_glass{label_area.x + label_area.width, label_area.height};

std::u32string widened(const std::string& ascii) {
    return {ascii.begin(), ascii.end()};
}

Bitmap two_lines(Size size, const std::string& top, const std::string& bottom) {
    Bitmap dots(size);
    letter(dots, {}, Face::Small, widened(top));
    letter(dots, {0, band_height}, Face::Small, widened(bottom));
    return dots;
}

/// A frame on the outermost dots, with a solid corner at the top left.
Bitmap edges(Size glass) {
    constexpr int corner = 6;
    Bitmap dots(glass, true);
    dots.fill({1, 1, glass.width - 2, glass.height - 2}, false);
    dots.fill({0, 0, corner, corner}, true);
    letter(dots, {corner + 2, 4}, Face::Small,
           widened(fmt::format("0 TOP LEFT {}x{}", glass.width, glass.height)));
    return dots;
}

/// A question and never a verdict, since a page that fails shows the same words.
Bitmap label(const PageTopic& topic) {
    if (topic.is_compared) {
        return two_lines(label_area.size(), fmt::format("{} Rows", topic.number), "alike?");
    }
    return two_lines(label_area.size(), fmt::format("Is {}", topic.number), "alone?");
}

}  // namespace

TestCard make_test_card(const Model& model) {
    if (!model.screen_rect().contains(Rect::at({}, least_glass))) {
        throw UsageError(fmt::format("the test card needs {}x{} dots, and this glass has {}x{}",
                                     least_glass.width, least_glass.height, model.screen.width,
                                     model.screen.height),
                         "docs/dev/assumptions.md has experiments to run one at a time");
    }
    const CardFamily& family =
        model.family == Family::K61x ? k61x::card_family() : gu7000::card_family();
    Sheet sheet(model, family);
    const auto screen_of = [&](const Bitmap& dots) {
        family.clear(sheet);
        sheet.draw(dots);
        return sheet.take();
    };

    TestCard card;
    // This empty trial tells a server's writer at once that the stream is the test card.
    sheet.begin_time_trial();
    sheet.mark_cursor();
    family.reset(sheet);
    card.opening = sheet.take();
    card.pages.push_back({{.subject = "a frame on the outermost dots, solid at the top left"},
                          screen_of(edges(model.screen))});
    card.legend = screen_of(two_lines(least_glass, "Number alone: pass", "Other dots: fail"));
    for (const Experiment& experiment : family.experiments) {
        if (experiment.applies_to(model)) {
            family.clear(sheet);
            experiment.run(sheet);
            // The number comes last, so that nobody judges a page while it is being drawn.
            sheet.draw(label(experiment.topic), label_area.origin());
            card.pages.push_back({experiment.topic, sheet.take()});
        }
    }
    card.closing = screen_of(two_lines(least_glass, "End of the", "test card"));
    family.wait(sheet, page_time);
    card.pause = sheet.take();
    return card;
}

}  // namespace vfd
