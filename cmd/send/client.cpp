#include "send/client.h"

#include <fmt/core.h>

#include <algorithm>
#include <thread>
#include <utility>

#include "common/stop_signal.h"
#include "send/modes.h"
#include "vfd/base/utf8.h"
#include "vfd/link/time_trial.h"
#include "vfd/serve/socket/client_session.h"

namespace vfd::cmd {
namespace {

void show_message(const Message& message, const Console& console) {
    if (message.kind == Message::Kind::Warning) {
        console.warn(message.field(0));
    } else if (message.kind == Message::Kind::Reply) {
        print(printable(message.field(0)) + "\n");
    } else if (message.kind == Message::Kind::Stream) {
        print(message.field(0));
    }
}

void forward_file(ClientSession& session, const std::string& path, Guard& guard, bool raw) {
    InputFile file(path);
    guard.begin(file.name());
    for (;;) {
        if (!file.wait(Duration::zero())) {
            session.pause();
        }
        while (!session.await(file.descriptor())) {
        }
        const ByteSpan bytes = file.read_some();
        if (bytes.empty()) {
            break;
        }
        if (!raw) {
            guard.screen(bytes);
        }
        session.send_data(bytes);
    }
    guard.end();
}

void forward_input(ClientSession& session, const Model& model, bool raw, const Console& console,
                   const Input& input, ByteSpan already_read) {
    if (input.checked) {
        Bytes stream;
        for (const Item& item : *input.checked) {
            append(stream, item.wire);
        }
        session.send_data(stream);
        return;
    }
    bool warns = false;  // What was already read has had its warnings.
    Guard guard(model, false, [&](const std::string& message) {
        if (warns) {
            console.warn(message);
        }
    });
    guard.check_also = [&](const Item& item) {
        if (TimeTrial::is_started_by(item, model)) {
            throw UsageError(
                "the test card cannot go through a server, where every page would pass",
                "stop the server, and send it again");
        }
    };
    guard.screen(already_read);
    session.send_data(already_read);
    warns = true;
    for (std::span paths(input.paths); !paths.empty(); paths = paths.subspan(1)) {
        const bool was_live = is_live(paths.front());
        forward_file(session, paths.front(), guard, raw);
        if (was_live && !raw) {
            screen_ahead(paths.subspan(1), guard.without_warnings());
        }
    }
}

}  // namespace

std::optional<FoundServer> find_server(const Job& job, const Console& console) {
    // How long a server that was started at the same moment may take to appear.
    constexpr Duration server_start_time = 2s;
    constexpr Duration look_interval = 20ms;
    const bool takes_snapshot = job.mode == Job::Mode::Snapshot;
    const Duration deadline = now() + std::max(job.patience, server_start_time);
    for (;; std::this_thread::sleep_for(look_interval)) {
        std::optional<FoundServer> server =
            greet_server(job.port, deadline, [&](const std::string& line) { console.warn(line); });
        if (server || !(job.notice_time || takes_snapshot)) {
            return server;
        }
        if (now() >= deadline) {
            throw LinkError(fmt::format("{}: {} needs a server, and the port has none", job.port,
                                        takes_snapshot ? "--snapshot" : "--for"),
                            "start one with vfd-send --serve");
        }
    }
}

Request request_for(const Job& job, bool verifies) {
    Request request{.notice_time = job.notice_time,
                    .patience = job.patience,
                    .listens = job.listens,
                    .verifies = verifies};
    if (job.mode == Job::Mode::Snapshot) {
        request.purpose = Request::Purpose::Snapshot;
    } else if (job.raw) {
        request.purpose = Request::Purpose::SendRaw;
    } else if (job.writes_eeprom) {
        request.purpose = Request::Purpose::WriteEeprom;
    }
    return request;
}

void send_to_server(const Job& job, FoundServer server, const Model& model,
                    const Console& console) {
    const Input input(job, model, console);
    const bool verifies = input.needs_verifying ||
                          (server.term("--verify") == "yes" && !job.raw && !job.never_verifies);
    run_client(std::move(server.channel), job.port, model, request_for(job, verifies), console,
               input);
}

void run_client(Channel channel, const std::string& port, const Model& model,
                const Request& request, const Console& console, const Input& input,
                ByteSpan already_read) {
    StopSignal stop;
    ClientSession session(std::move(channel), port, request,
                          {stop.descriptor(), [&] { stop.check(); }},
                          [&](const Message& message) { show_message(message, console); });
    try {
        forward_input(session, model, request.purpose == Request::Purpose::SendRaw, console, input,
                      already_read);
        session.finish();
    } catch (const InputError&) {
        session
            .finish();  // What came before the refusal is shown, as it would be without a server.
        throw;
    } catch (const std::exception&) {
        if (session.is_storing()) {
            console.warn(half_written_eeprom);
        }
        throw;
    }
    while (request.listens) {
        session.await();
    }
}

}  // namespace vfd::cmd
