#include "vfd/serve/server.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace vfd {
namespace {

/// An update may have to wait for one step of the refresh, and should not be seen to. Shorter
/// steps cost more bytes, which a large screen cannot spare.
constexpr Duration shortest_step = 9ms;
constexpr Duration longest_step = 15ms;
constexpr int steps_per_screen = 32;
/// When updates want the whole line, a refresh that is under way gets one part in this many.
constexpr int refresh_share = 9;
/// A refresh starts up to this part of its period early if it can follow an update, as the next
/// update is then furthest off. Setting the brightness may keep a module busy for 50 ms.
constexpr int early_start_share = 8;

/// An update that would take longer than this goes in parts, between which small ones can pass.
constexpr Duration longest_whole_update = 750ms;
constexpr Duration part_time = 150ms;
constexpr int least_part_bytes = 16;

constexpr Duration retry_interval = 250ms;
/// After this many, a module that answers wrongly or not at all counts as away.
constexpr int most_damages_in_a_row = 3;
/// Where the usual fillers did not do, the module may be inside a far longer command.
constexpr int fillers_for_stubborn_module = 8;

/// While bytes are on their way, a client with much to say is heard this often at each look.
constexpr int most_rounds = 16;
constexpr Duration longest_look = 4ms;
/// Not every bus can wake us when it goes.
constexpr Duration longest_wait = 1s;

/// The commands that stop effects are one flipped bit from writing EEPROM. A refresh risks them
/// only if that can do no harm, or if a power cut is known to leave an effect running.
bool should_stop_effects(const Model& model, const Eeprom& known) {
    if (known.locked) {
        return true;
    }
    const std::unique_ptr<Emulator> module = Emulator::create(model);
    module->power_up(known);
    module->settle();
    return !module->effect_area().empty();
}

}  // namespace

Server::Server(const Model& model, const ServerOptions& options, ServerIo& io)
    : model_(&model),
      options_(options),
      io_(&io),
      updater_(model, options.techniques),
      compositor_(model, updater_.family(), options.page_time),
      stack_(&compositor_.stack()),
      clients_(model, options.techniques, compositor_, io, [this] { return port_status(); }),
      link_(model, options.send, hooks(), io),
      started_at_(io.now()),
      changed_at_(io.now()) {}

SendHooks Server::hooks() {
    return {.reply = [this](const std::string& line) { hear_reply(line); },
            .warn = [this](const std::string& line) { warn_once(line); },
            .tick = [this] { hear_clients(Duration::zero()); },
            .wants_keys = [this] { return wants_keys(); }};
}

PortStatus Server::port_status() const {
    return {
        .name = options_.port,
        .absence = absence_,
        .held_by = exclusive_ ? std::optional(io_->process_of(port_user_.value())) : std::nullopt,
        .is_blanked = is_blanked_};
}

void Server::hear_reply(const std::string& line) {
    // A writer that polls the I/O lines must not keep the screen on.
    if (!port_user_ || line.starts_with("key")) {
        wake();
    }
    clients_.tell_reply(line, port_user_);
}

/// Each repaint has a new sender, which would say the same again.
void Server::warn_once(const std::string& line) {
    if (warnings_.insert(line).second) {
        io_->log(line);
    }
}

bool Server::wants_keys() const {
    return clients_.has_listener() || is_blanked_;
}

void Server::hear_clients(Duration patience) {
    bool has_heard = io_->exchange(clients_, patience);
    clients_.advance();
    const Duration deadline = io_->now() + longest_look;
    for (int round = 1; has_heard && round < most_rounds && io_->now() < deadline; ++round) {
        has_heard = io_->exchange(clients_, Duration::zero());
        clients_.advance();
    }
    if (compositor_.take_wake() || clients_.take_wake()) {
        wake();
    }
    if (exclusive_) {
        clients_.explain_wait(port_user_.value(), options_.send.timeout + longest_wait);
    }
}

void Server::wait_until(NextTime time) {
    const Duration now = io_->now();
    hear_clients(*earliest({time, compositor_.next_time(), now + longest_wait}) - now);
}

void Server::take_turn() {
    if (!link_.is_open() && io_->now() < retry_at_) {
        wait_until(retry_at_);
        return;
    }
    try {
        use_line();
    } catch (const Damaged& error) {
        note_damage(error);
    } catch (const LinkError& error) {
        note_loss(error);
    }
}

void Server::use_line() {
    if (!link_.is_open()) {
        link_.open();
        updater_.plan_for(link_.figures());
    }
    if (exclusive_) {
        go_on_with_exclusive();
        return;
    }
    if (repair_ != Repair::None) {
        repair();
    }
    const auto exclusive = clients_.next_exclusive();
    if (exclusive) {
        wake();  // It must not draw on a screen that we have switched off.
    }
    const bool has_updated = update();
    if (exclusive && !partial_) {
        begin_exclusive(exclusive->first, exclusive->second);
        return;
    }
    const bool has_passed = pass_commands_through();
    if (refresh(has_updated) || has_updated || has_passed) {
        hear_clients(Duration::zero());
        if (link_.must_ask_for_keys()) {
            link_.listen();
        }
        return;
    }
    if (link_.has_cleared_checksum()) {
        link_.mark_checksum(updater_.harmless_bytes());
        return;  // Clients may have been heard meanwhile.
    }
    NextTime looks_for_keys_at;
    if (link_.must_ask_for_keys() && wants_keys()) {
        looks_for_keys_at = io_->now() + key_look_interval;
    }
    wait_until(earliest(
        {next_refresh_step(), looks_for_keys_at, is_blanked_ ? std::nullopt : blanks_at()}));
    link_.listen();
}

/// A whole refresh, with the newest screen and nothing in between.
void Server::repair() {
    // The reset pin also cures what no command can: a lost clock edge, or firmware that has hung.
    const bool may_be_hung =
        repair_ == Repair::ResetAndRepaint || absence_ || damages_in_a_row_ > 1;
    if (may_be_hung && link_.pulse_reset()) {
        repair_ = Repair::ResetAndRepaint;
        // It is in step now, so firmware that fails the check would always fail it.
        checks_step_ = link_.can_check_step() && link_.is_in_step(updater_.step_check());
    }
    Bytes opening =
        updater_.end_any_command(damages_in_a_row_ > 1 ? fillers_for_stubborn_module : 1);
    if (repair_ == Repair::ResetAndRepaint) {
        append(opening, updater_.reset());
    }
    link_.send_unverified(opening);
    repair_ = Repair::Repaint;

    partial_.reset();
    updater_.assume(scene_to_show());
    const std::uint64_t version = stack_->version();
    Bytes repaint;
    for (updater_.begin_repaint(bytes_per_step()); updater_.is_refreshing();) {
        append(repaint, updater_.refresh_step());
    }
    link_.send(repaint);
    delivered_version_ = version;
    repair_ = Repair::None;
    damages_in_a_row_ = 0;
    refresh_at_ = io_->now() + options_.refresh.value_or(Duration::zero());
    if (std::exchange(absence_, std::nullopt)) {
        io_->log(fmt::format("{}: the port is back, and the screen is repainted", link_.name()));
    }
}

void Server::note_damage(const Damaged& error) {
    if (++damages_in_a_row_ >= most_damages_in_a_row) {
        note_loss(error);
        return;
    }
    fail_port_user(error);
    repair_ = std::max(repair_, Repair::Repaint);
    io_->log(fmt::format("{}; repainting", error.what()));
}

void Server::note_loss(const LinkError& error) {
    fail_port_user(error);
    repair_ = std::max(repair_, Repair::Repaint);
    link_.close();
    retry_at_ = io_->now() + retry_interval;
    if (!std::exchange(absence_, error.what())) {
        io_->log(fmt::format("{}; waiting for the port", error.what()));
    }
    // A writer that got the port just before us is about to give way.
    if (io_->now() >= started_at_ + start_up_grace) {
        clients_.give_up(
            LinkError(error.what(), "the server waits for the port, and will then repaint"));
    }
}

/// What one client had on the line by itself cannot be sent again.
void Server::fail_port_user(const Error& error) {
    if (const auto id = std::exchange(port_user_, std::nullopt)) {
        clients_.fail(*id, error);
    }
    exclusive_.reset();
}

void Server::begin_exclusive(ClientId id, const Request& request) {
    Bytes opening = updater_.end_any_command(1);
    append(opening, updater_.put_to_rest());
    link_.send(opening);

    SendOptions options = options_.send;
    options.raw = request.purpose == Request::Purpose::SendRaw;
    options.verify = request.verifies && !options.raw;
    SendHooks own_hooks = hooks();
    own_hooks.interrupted = [this, id] { return !clients_.is_present(id) || io_->is_stopping(); };
    exclusive_ =
        std::make_unique<ExclusiveStream>(*model_, link_.lend_bus(), options, own_hooks,
                                          [this, id] { io_->tell(id, {Message::Kind::Storing}); });
    port_user_ = id;
    exclusive_idle_since_ = io_->now();
    clients_.begin_learning();
    // Only a reset undoes all that unexamined bytes can do, such as shifting the view.
    repair_ = options.raw ? Repair::ResetAndRepaint : Repair::Repaint;
}

void Server::go_on_with_exclusive() {
    const ClientId id = port_user_.value();
    try {
        const Bytes bytes = clients_.is_present(id) ? clients_.take_unsent(id) : Bytes();
        if (!bytes.empty()) {
            exclusive_->send(bytes);
            clients_.learn_macros(bytes);
            exclusive_idle_since_ = io_->now();
            return;
        }
        const bool has_more = clients_.is_present(id) && !clients_.has_ended(id);
        if (has_more && keeps_port_while_idle(id)) {
            wait_until(io_->now() + retry_interval);
            exclusive_->listen();
            return;
        }
        exclusive_->finish();
        if (!has_more) {
            clients_.finish(id);
        }
    } catch (const InputError& error) {
        clients_.fail(id, error);
    }
    port_user_.reset();
    exclusive_.reset();
}

/// If not, the client is told, and fails unless it can go on later.
bool Server::keeps_port_while_idle(ClientId id) {
    const bool is_wanted =
        stack_->version() != delivered_version_ || clients_.is_anyone_waiting_for(id);
    if (!is_wanted || io_->now() < exclusive_idle_since_ + options_.send.timeout) {
        return true;
    }
    const std::string cause = fmt::format(
        "{}: process {} had the port to itself and sent nothing for {} while others waited",
        options_.port, io_->process_of(id), describe(options_.send.timeout));
    io_->log(cause + "; repainting");
    if (exclusive_->can_pause()) {
        io_->tell(
            id, {Message::Kind::Warning, {cause + "; its next bytes will find the module reset"}});
    } else {
        clients_.fail(
            id, LinkError(cause, "send the stream without a pause, or stop the server first"));
    }
    return false;
}

/// One command for each writer, so that none can keep the line.
bool Server::pass_commands_through() {
    const std::vector<ClientId> ids = clients_.passing();
    for (const ClientId id : ids) {
        if (const StreamPlayer* player = clients_.player_of(id)) {
            port_user_ = id;
            link_.send(updater_.pass(player->commands_to_pass().front()));
            port_user_.reset();
        }
        // The writer may have left meanwhile.
        if (StreamPlayer* player = clients_.player_of(id)) {
            player->forget_first_command_to_pass();
        }
    }
    return !ids.empty();
}

NextTime Server::blanks_at() const {
    return options_.blank_after ? NextTime(changed_at_ + *options_.blank_after) : std::nullopt;
}

bool Server::should_blank() const {
    return blanks_at() && io_->now() >= blanks_at();
}

Scene Server::scene_to_show() {
    Scene scene = stack_->scene();
    if (options_.blank_after && scene != last_scene_) {
        last_scene_ = scene;
        changed_at_ = io_->now();
    }
    is_blanked_ = should_blank();
    scene.powered = scene.powered && !is_blanked_;
    return scene;
}

Bytes Server::plan_update() {
    const Scene before = updater_.shown();
    Scene scene = scene_to_show();
    Bytes bytes = updater_.update(scene);
    if (std::ssize(bytes) * link_.measured_byte_time() <= longest_whole_update) {
        return bytes;
    }
    updater_.assume(before);
    partial_.emplace(std::move(scene), stack_->version());
    return plan_next_part();
}

Bytes Server::plan_next_part() {
    std::vector<Rect> boxes;
    for (const Layer& layer : stack_->layers()) {
        if (stack_->is_shown(layer.options)) {
            boxes.push_back(layer.box);
        }
    }
    std::ranges::reverse(boxes);
    const auto part_bytes =
        static_cast<int>(part_time / std::max(link_.measured_byte_time(), link_.byte_time()));
    return updater_.update(partial_->next_part(updater_.shown(), scene_to_show(), boxes,
                                               std::max(part_bytes, least_part_bytes)));
}

/// Sends the newest screen, whatever came before it, or a part of one. False if there was none.
bool Server::update() {
    Bytes bytes;
    if (const std::uint64_t version = stack_->version();
        partial_ || version != delivered_version_ || should_blank() != is_blanked_) {
        bytes = partial_ ? plan_next_part() : plan_update();
        link_.send(bytes);
        if (!partial_) {
            delivered_version_ = version;
        } else if (partial_->is_over()) {
            delivered_version_ = std::exchange(partial_, std::nullopt)->version();
        }
    }
    clients_.confirm(delivered_version_);
    compositor_.note_delivery(delivered_version_, io_->now());
    if (bytes.empty()) {
        return partial_.has_value();
    }
    ++totals_.updates;
    totals_.update_bytes += bytes.size();
    totals_.last_update_at = io_->now();
    return true;
}

int Server::bytes_per_step() const {
    const Duration byte_time = link_.byte_time();
    const Duration screen_time = model_->screen.width * bands_in(model_->screen.height) * byte_time;
    return static_cast<int>(
        std::clamp(screen_time / steps_per_screen, shortest_step, longest_step) / byte_time);
}

bool Server::is_line_free() const {
    return stack_->version() == delivered_version_ && !compositor_.is_expecting_change();
}

NextTime Server::next_refresh_step() const {
    if (!options_.refresh) {
        return std::nullopt;
    }
    if (!updater_.is_refreshing()) {
        return refresh_at_;
    }
    return is_line_free() ? std::min(step_ends_at_, step_due_at_) : step_due_at_;
}

/// Sends the steps that are overdue, or one if the line has nothing else to do. False if none.
bool Server::refresh(bool follows_update) {
    if (!options_.refresh) {
        return false;
    }
    const Duration period = *options_.refresh;
    const Duration early = follows_update ? period / early_start_share : Duration::zero();
    if (!updater_.is_refreshing() && io_->now() >= refresh_at_ - early) {
        if (checks_step_ && !link_.is_in_step(updater_.step_check())) {
            io_->log(fmt::format("{}: the module is out of step; resetting it", link_.name()));
            repair_ = Repair::ResetAndRepaint;
            return true;
        }
        updater_.begin_refresh(bytes_per_step());
        if (should_stop_effects(*model_, clients_.known_eeprom())) {
            updater_.stop_effects_too();
        }
        refresh_at_ = std::max(refresh_at_, io_->now()) + period;
        step_due_at_ = io_->now() + refresh_share * longest_step;
        ++totals_.refreshes;
    }
    bool has_stepped = false;
    while (updater_.is_refreshing() &&
           io_->now() >= (has_stepped ? step_due_at_ : next_refresh_step())) {
        const Duration start = std::max(io_->now(), step_ends_at_);
        step_ends_at_ = std::max(start, link_.start_sending(updater_.refresh_step()));
        const Duration taken = step_ends_at_ - start;
        step_due_at_ = std::min(step_due_at_, start) + refresh_share * taken;
        totals_.refresh_time += taken;
        has_stepped = true;
    }
    if (has_stepped && !updater_.is_refreshing()) {
        link_.compare_checksum();
    }
    return has_stepped;
}

void Server::close() {
    if (!link_.is_open()) {
        return;
    }
    options_.blank_after.reset();
    stack_->remove_notices(io_->now());
    if (exclusive_) {
        exclusive_->finish();
        exclusive_.reset();
    }
    if (repair_ != Repair::None) {
        repair();
    }
    const std::uint64_t version = stack_->version();
    link_.send(updater_.update(scene_to_show()));
    clients_.confirm(version);
    link_.send(updater_.put_to_rest());
}

}  // namespace vfd
