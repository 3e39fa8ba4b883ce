#pragma once

#include <deque>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "support/adapters.h"
#include "support/random.h"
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

/// A server, its clients and a virtual module, all on the module's clock.
class Serving final : public ServerIo {
public:
    /// Returns once the server has painted its first, dark screen. `model` must outlive it.
    explicit Serving(const Model& model, ServingSetup setup = {});

    // What clients do reaches the server when it next looks, and no sooner than `at`.
    ClientId join(const Request& request = {}, Duration at = {});
    /// Bytes, and then a pause.
    void write(ClientId client, ByteSpan bytes, Duration at = {});
    void say(ClientId client, Message message, Duration at = {});
    void kill(ClientId client, Duration at = {});
    /// A client that writes all and ends.
    ClientId start(ByteSpan stream, const Request& request = {}, Duration at = {});
    /// Runs such a client to its end. Gives "done", or its error.
    std::string send(ByteSpan stream, const Request& request = {});

    void take_turn() { server_->take_turn(); }
    /// Time passes without a server too.
    void run_for(Duration time);
    /// As by SIGKILL. Its clients are lost with it.
    void kill_server();
    void start_server() { server_.emplace(*model_, options_, *this); }
    bool has_server() const { return server_.has_value(); }
    /// Gives "done", the client's error, or "no answer" after a minute.
    std::string await(ClientId client);
    /// The first field of each message of that kind, a line each.
    std::string told(ClientId client, Message::Kind kind);

    /// The messages since the last call.
    std::vector<Message> take_told(ClientId client) { return std::exchange(told_[client], {}); }
    /// A client that has said nothing yet.
    ClientId new_client() { return ClientId{++clients_so_far_}; }

    Bitmap screen() { return emulator().screen(); }
    Emulator& emulator() { return bus.module().emulator(); }
    /// `look` is called after each command that the module runs.
    void watch(std::function<void(const Command&)> look);
    Server& server() { return *server_; }

    Duration now() const override { return bus.now(); }
    Bus& open_bus() override;
    void close_bus() override {}
    bool exchange(Clients& clients, Duration patience) override;
    void tell(ClientId client, const Message& message) override;
    int process_of(ClientId client) const override { return static_cast<int>(client); }
    bool is_stopping() override { return false; }
    void log(const std::string& line) override { logged += line + "\n"; }

    TappedBus bus;
    bool is_port_locked = false;
    std::string logged;

private:
    struct Action {
        Duration at;
        std::optional<Message> message;  ///< Without one, the client goes.
    };

    const Model* model_;
    ServerOptions options_;
    std::optional<Server> server_;
    std::map<ClientId, std::deque<Action>> actions_;
    std::map<ClientId, std::vector<Message>> told_;
    std::uint64_t clients_so_far_ = 0;
    NextTime run_ends_at_;
    bool has_news_ = false;
};

inline Request notice_for(Duration time, std::string name = {}) {
    return {.layer = {.name = std::move(name), .notice_time = time}};
}

/// Lines of text in a box, in the module's own characters, as vfd-text plans them.
Bytes plan_text(Planner& planner, Size box, std::string_view text, bool inverted = false);
/// The same as a stream that stands alone.
Bytes text_stream(const Model& model, Rect box, std::string_view text);
Bytes picture_stream(const Model& model, Rect box, const Bitmap& picture);

}  // namespace vfd::test
