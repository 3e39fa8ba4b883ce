#include "options/filter_options.h"

#include <fmt/core.h>

#include "options/mounting_option.h"
#include "vfd/script/operand_parser.h"
#include "vfd/script/reference.h"

namespace vfd::cmd {

FilterOptions::FilterOptions(CommandLine& line, bool centred)
    : align(centred ? Align::Centre : Align::Start), valign(align) {
    line.group(common_group);
    line.option(
            "-b,--box", "WxH+X+Y",
            [this](const std::string& word) {
                box_ = parse_rect(word);
                if (!box_) {
                    throw UsageError(fmt::format("'{}' is not a box", word),
                                     "write WxH+X+Y in dots, such as 96x16+32+0");
                }
            },
            "the part of the screen to paint (default: all of it)")
        .details("Every dot of this rectangle is painted, and none outside it.");
    line.choice<Align>("--align", "WHERE", align,
                       {{"left", Align::Start},
                        {"center", Align::Centre},
                        {"centre", Align::Centre},
                        {"right", Align::End}},
                       centred ? "the place across the box (default: center)"
                               : "the place across the box (default: left)");
    line.group("The screen");
    line.choice<Align>("--valign", "WHERE", valign,
                       {{"top", Align::Start},
                        {"middle", Align::Centre},
                        {"center", Align::Centre},
                        {"centre", Align::Centre},
                        {"bottom", Align::End}},
                       centred ? "the place down the box (default: middle)"
                               : "the place down the box (default: top)");
    line.option(
            "--brightness", "PERCENT",
            [this](const std::string& word) {
                brightness_ = CommandLine::real_between(
                    word.substr(0, word.size() - (word.ends_with('%') ? 1 : 0)), 0, 1000);
            },
            "set the nearest brightness that the model has (default: leave it)")
        .suggests({"25", "50", "75", "100"});
    line.flag("--reset", reset_, "reset the module first, which clears it all")
        .details("That also restores full brightness.");
    add_mounting_option(line, mounting_, "turn all that is drawn")
        .details(
            "Boxes, alignment and previews are as the viewer sees them. The module's own "
            "characters cannot be turned, so text is sent as graphics, which takes more bytes.");
    line.group("Saving time and bytes");
    techniques_.emplace(line);
}

PlanOptions FilterOptions::plan_for(const Model& model, const ConnectionOptions& connection) const {
    PlanOptions plan{.box = box_.value_or(model.screen_rect()),
                     .reset = reset_,
                     .techniques = techniques_->chosen(),
                     .link = connection.likely_figures(model),
                     .mounting = mounting_};
    if (!model.screen_rect().contains(plan.box)) {
        throw UsageError(fmt::format("--box: {}x{}+{}+{} does not fit the {}, which has {}x{} dots",
                                     plan.box.width, plan.box.height, plan.box.x, plan.box.y,
                                     model.name, model.screen.width, model.screen.height));
    }
    if (brightness_) {
        plan.brightness = brightness_command(model, *brightness_);
        if (!plan.brightness) {
            throw UsageError(fmt::format(
                "--brightness: the {} has {}", model.name,
                describe_operand(command_set(model).find("brightness")->operands.front(),
                                 {model, {}, {}})));
        }
    }
    return plan;
}

}  // namespace vfd::cmd
