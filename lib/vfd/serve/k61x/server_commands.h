#pragma once

#include <optional>
#include <utility>

#include "vfd/plan/k61x/painter.h"
#include "vfd/serve/server_commands.h"

namespace vfd::k61x {

class ServerCommands final : public vfd::ServerCommands {
public:
    ServerCommands(const Model& model, const PlanOptions& options);

    Facts facts() const override;
    Role role_of(const Command& command) const override;

    Command reset() const override { return command(Op::Reset); }
    Command brightness(int level) const override { return command(Op::Brightness, {level}); }
    Command power(bool on) const override;
    Command filler() const override { return command(Op::CarriageReturn); }
    std::vector<CommandList> modes_at_rest() const override;
    CommandList stop_effects() const override;
    void put_guard() override;

    vfd::Painter& painter() override { return painter_; }
    void renew_painter() override;
    void plan_for(const LinkFigures& link) override { options_.link = link; }

    void put(Command command) override { painter_.draft().put(std::move(command)); }

    bool can_write(const Character& character) const override;
    void write(std::span<const Character> run) override;
    void rewrite(Rect strip, const Columns& dots, Mix mix) override;

private:
    void assume_hex_mode();

    const Model* model_;
    PlanOptions options_;
    Painter painter_;
    std::optional<int> font_;  ///< The one selected, if that is known.
};

}  // namespace vfd::k61x
