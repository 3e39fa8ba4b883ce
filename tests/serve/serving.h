#pragma once

#include <deque>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "support/random.h"
#include "vfd/bus/virtual_bus.h"
#include "vfd/plan/planner.h"
#include "vfd/serve/server.h"

namespace vfd::test {

/// A virtual bus that can be unplugged, and that remembers what was written.
class TappedBus final : public VirtualBus {
public:
    using VirtualBus::VirtualBus;

    std::size_t write(ByteSpan bytes) override;
    Bytes read(Duration patience) override;
    /// Lets time pass until a reply comes, and keeps that for read().
    void idle(Duration patience);

    bool is_plugged_in = true;
    Bytes written;

private:
    void check_plug() const;

    Bytes kept_;
};

struct ServingSetup {
    std::optional<Model> firmware;  ///< If not the typical one.
    ServerOptions options;          ///< The model's buffer is filled in.
    VirtualWiring wiring;
    bool has_keypad = false;
};

/// A server, its guests and a virtual module, all on the module's clock.
class Serving final : public Host {
public:
    /// Returns once the server has painted its first, dark screen. `model` must outlive it.
    explicit Serving(const Model& model, ServingSetup setup = {});

    // What guests do reaches the server when it next looks, and no sooner than `at`.
    GuestId join(const Request& request = {}, Duration at = {});
    /// Bytes, and then a pause.
    void write(GuestId guest, ByteSpan bytes, Duration at = {});
    void say(GuestId guest, Message message, Duration at = {});
    void kill(GuestId guest, Duration at = {});
    /// A guest that writes all and ends.
    GuestId start(ByteSpan stream, const Request& request = {}, Duration at = {});
    /// Runs such a guest to its end. Gives "done", or its error.
    std::string send(ByteSpan stream, const Request& request = {});

    void take_turn() { server_.take_turn(); }
    void run_for(Duration time);
    /// Gives "done", the guest's error, or "no answer" after a minute.
    std::string await(GuestId guest);
    /// The first field of each message of that kind, a line each.
    std::string told(GuestId guest, Message::Kind kind);

    Bitmap screen() { return emulator().screen(); }
    Emulator& emulator() { return bus.module().emulator(); }
    /// `look` is called after each command that the module runs.
    void watch(std::function<void(const Command&)> look);
    Server& server() { return server_; }

    Duration now() const override { return bus.now(); }
    Bus& open_bus() override;
    void close_bus() override {}
    bool exchange(Guests& guests, Duration patience) override;
    void tell(GuestId guest, const Message& message) override;
    bool is_stopping() override { return false; }
    void log(const std::string& line) override { logged += line + "\n"; }

    TappedBus bus;
    std::string logged;

private:
    struct Deed {
        Duration at;
        std::optional<Message> message;  ///< Without one, the guest goes.
    };

    Server server_;
    std::map<GuestId, std::deque<Deed>> deeds_;
    std::map<GuestId, std::vector<Message>> told_;
    std::uint64_t guests_so_far_ = 0;
    NextTime run_ends_at_;
    bool has_news_ = false;
};

/// Lines of text in a box, in the module's own characters, as vfd-text plans them.
Bytes plan_text(Planner& planner, Size box, std::string_view text, bool inverted = false);
/// The same as a stream that stands alone.
Bytes text_stream(const Model& model, Rect box, std::string_view text);
Bytes picture_stream(const Model& model, Rect box, const Bitmap& picture);

}  // namespace vfd::test
