#pragma once

#include <utility>

#include "vfd/plan/gu7000/painter.h"
#include "vfd/serve/server_commands.h"

namespace vfd::gu7000 {

class ServerCommands final : public vfd::ServerCommands {
public:
    ServerCommands(const Model& model, const PlanOptions& options)
        : model_(without_guessed_memory(model)), options_(options), painter_(model_, options) {}
    ServerCommands(const ServerCommands&) = delete;
    ServerCommands& operator=(const ServerCommands&) = delete;

    Facts facts() const override;
    Role role_of(const Command& command) const override;

    Command reset() const override { return command(Op::Reset); }
    Command brightness(int level) const override { return command(Op::Brightness, {level}); }
    Command power(bool on) const override;
    Command filler() const override { return command(Op::CarriageReturn); }
    StepCheck step_check() const override;
    std::vector<CommandList> modes_at_rest() const override;
    void put_guard() override {}  // No command here writes EEPROM.

    vfd::Painter& painter() override { return painter_; }
    void renew_painter() override { painter_ = Painter(model_, options_); }
    void plan_for(const LinkFigures& link) override { options_.link = link; }

    void put(Command command) override { painter_.draft().put(std::move(command)); }

    bool can_write(const Character& character) const override;
    void write(std::span<const Character> run) override;
    void rewrite(Rect strip, const Columns& dots, Mix mix) override;

private:
    void write_between_bands(std::span<const Character> run);

    Model model_;
    PlanOptions options_;
    Painter painter_;
};

}  // namespace vfd::gu7000
