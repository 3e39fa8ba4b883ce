#include "send/client.h"

#include <fmt/core.h>

#include <algorithm>
#include <thread>
#include <utility>

#include "common/stop_signal.h"
#include "send/modes.h"
#include "vfd/base/clock.h"
#include "vfd/base/strings.h"
#include "vfd/base/utf8.h"
#include "vfd/link/time_trial.h"

namespace vfd::cmd {
namespace {

Guard::Warn warnings_to(const Console& console) {
    return [&console](const std::string& line) { console.warn(line); };
}

void print_answer(const Message& message, ReplyOutput& replies) {
    if (message.kind == Message::Kind::Stream) {
        print(message.field(0));
    } else if (message.kind == Message::Kind::Reply || message.kind == Message::Kind::Report) {
        const std::string text = message.field(0);
        for (const std::string_view line : split_lines(text)) {
            if (message.kind == Message::Kind::Reply) {
                replies.show(printable(line));
            } else {
                print(printable(line) + "\n");
            }
        }
    }
}

}  // namespace

std::optional<FoundServer> find_server(const Job& job, std::string_view needed_for,
                                       const Console& console) {
    constexpr Duration look_interval = 20ms;
    NextTime deadline;
    for (;; std::this_thread::sleep_for(look_interval)) {
        std::optional<FoundServer> server = greet_server(job.port, warnings_to(console));
        if (server ? server->has_room_for(job.request(false)) : needed_for.empty()) {
            return server;
        }
        // It counts from the first answer, which a busy server may be slow to give.
        deadline = deadline.value_or(steady_now() + std::max(job.patience, start_up_grace));
        if (steady_now() < *deadline) {
            continue;
        }
        if (server) {
            throw LinkError(fmt::format("{}: its server has {} writers, which is the most it takes",
                                        job.port, Clients::most),
                            "--wait waits for one to leave");
        }
        throw LinkError(
            fmt::format("{}: {} needs a server, and the port has none", job.port, needed_for),
            "start one with vfd-send --serve");
    }
}

void send_to_server(const Job& job, FoundServer server, const Model& model,
                    std::vector<Demand> demands, const Console& console) {
    check_agreement(job, demands, server);
    const Input input(job, model, console);
    const bool verifies = input.needs_verifying ||
                          (server.term("--verify") == "yes" && !job.raw && !job.never_verifies);
    ClientRun(job, model, input, job.request(verifies), std::move(demands), console)
        .send_through(std::move(server));
}

ClientRun::ClientRun(const Job& job, const Model& model, const Input& input, const Request& request,
                     std::vector<Demand> demands, const Console& console)
    : job_(&job),
      model_(&model),
      input_(&input),
      demands_(std::move(demands)),
      console_(&console),
      session_(model, request, warnings_to(console)),
      reader_(input, model, job.raw),
      replies_(console, job.json) {}

void ClientRun::send_through(FoundServer server) {
    StopSignal stop;
    const ProcessHooks process{stop.descriptor(), [&] { stop.check(); },
                               [this](const std::string& line) { console_->note(line); }};
    const auto hear = [this](const Message& message) { print_answer(message, replies_); };
    ServerConnection connection(session_, std::move(server), job_->port,
                                {process, hear, [this] { return find_next_server(); }});
    try {
        forward_input(connection);
        connection.finish();
    } catch (const InputError&) {
        // What came before the refusal is shown, as it would be without a server.
        connection.finish();
        throw;
    } catch (const std::exception&) {
        if (session_.is_storing()) {
            console_->warn(half_written_eeprom);
        }
        throw;
    }
    if (input_->report) {
        input_->report->print_proof({session_.request().verifies, replies_.count_besides_keys()});
    }
    while (job_->listens) {
        connection.await();
    }
}

void ClientRun::forward_input(ServerConnection& connection) {
    if (input_->checked) {
        Bytes stream;
        for (const Item& item : *input_->checked) {
            append(stream, item.wire);
        }
        session_.write(stream, steady_now());
    }
    reader_.warn = warnings_to(*console_);
    reader_.guard().check_also = [this](const Item& item) {
        if (TimeTrial::is_started_by(item, *model_)) {
            throw UsageError(
                "the test card cannot go through a server, where every page would pass",
                "stop the server, and send it again");
        }
    };
    while (!reader_.is_at_end()) {
        if (!reader_.is_ready()) {
            session_.pause();
        }
        while (!connection.await(reader_.descriptor())) {
        }
        const ByteSpan bytes = reader_.read();
        if (!job_->raw) {
            reader_.guard().screen(bytes);
        }
        session_.write(bytes, steady_now());
    }
}

std::optional<FoundServer> ClientRun::find_next_server() const {
    std::optional<FoundServer> server = greet_server(job_->port, {});
    if (!server || !server->has_room_for(session_.request())) {
        return std::nullopt;
    }
    check_agreement(*job_, demands_, *server);
    return server;
}

}  // namespace vfd::cmd
