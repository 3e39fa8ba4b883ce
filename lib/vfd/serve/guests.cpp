#include "vfd/serve/guests.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/serve/glass.h"

namespace vfd {
namespace {

InputError unknown_macro(int number) {
    return InputError(
        fmt::format("the server cannot run macro {}, as it has not seen it stored", number),
        "give the server the stream that stores it, with --macros FILE");
}

}  // namespace

Guests::Guests(const Model& model, const Techniques& techniques, Stage& stage, Host& host)
    : model_(&model),
      techniques_(techniques),
      stage_(&stage),
      host_(&host),
      keeper_(Emulator::create(without_busy_times(model))) {}

bool Guests::has_room(GuestId id) const {
    const auto found = guests_.find(id);
    if (found == guests_.end()) {
        return true;
    }
    const Guest& guest = found->second;
    return guest.writer != nullptr ? guest.writer->has_room()
                                   : guest.unsent.size() < Writer::most_queued;
}

void Guests::receive(GuestId id, const Message& message) {
    if (!is_present(id)) {
        join(id, message);
        return;
    }
    Guest& guest = guests_.at(id);
    if (guest.is_finished || guest.has_ended) {
        return;
    }
    if (message.kind == Message::Kind::Data) {
        take_data(guest, as_bytes(message.field(0)));
    } else if (message.kind == Message::Kind::Pause) {
        if (guest.writer != nullptr) {
            guest.writer->pause();
        }
    } else if (message.kind == Message::Kind::End) {
        guest.has_ended = true;
        if (guest.writer != nullptr) {
            guest.writer->end();
        }
    } else {
        fail(id, LinkError("the server did not understand a message"));
    }
}

void Guests::join(GuestId id, const Message& message) {
    const std::optional<Request> request = request_in(message);
    guests_[id] = {.request = request.value_or(Request{}), .joined_at = host_->now()};
    if (!request) {
        fail(id, LinkError("the server did not understand the request"));
    } else if (request->purpose == Request::Purpose::Snapshot) {
        const Bytes stream = Glass::snapshot(*model_, techniques_, stage_->scene());
        host_->tell(id, {Message::Kind::Stream, {std::string(as_text(stream))}});
        finish(id);
    }
}

void Guests::take_data(Guest& guest, ByteSpan data) {
    if (guest.request.is_exclusive()) {
        append(guest.unsent, data);
        return;
    }
    if (guest.writer == nullptr) {
        guest.writer = &stage_->add(guest.request.overlay_time, keeper_->eeprom(), host_->now());
    }
    guest.writer->write(data, host_->now());
}

void Guests::leave(GuestId id) {
    if (const auto found = guests_.find(id); found != guests_.end()) {
        if (found->second.writer != nullptr) {
            stage_->remove(*found->second.writer);
        }
        guests_.erase(found);
    }
}

void Guests::advance() {
    stage_->advance(host_->now());
    for (auto& [id, guest] : guests_) {
        if (guest.writer != nullptr) {
            for (const std::string& warning : guest.writer->take_warnings()) {
                host_->tell(id, {Message::Kind::Warning, {warning}});
            }
            if (const auto number = guest.writer->missing_macro()) {
                fail(id, unknown_macro(*number));
            }
        }
        const bool is_done =
            guest.has_ended && (guest.writer == nullptr || guest.writer->is_done());
        if (is_done && !guest.last_version && !guest.request.is_exclusive()) {
            guest.last_version = stage_->version();
        }
    }
}

void Guests::confirm(std::uint64_t version) {
    for (const auto& [id, guest] : guests_) {
        if (guest.last_version && *guest.last_version <= version) {
            finish(id);
        }
    }
}

void Guests::give_up(const Error& cause) {
    for (const auto& [id, guest] : guests_) {
        const bool waits = guest.last_version || guest.wants_port() || guest.is_passing();
        if (waits && host_->now() >= guest.joined_at + guest.request.patience) {
            fail(id, cause);
        }
    }
}

void Guests::finish(GuestId id) {
    conclude(id, {Message::Kind::Done});
}

void Guests::fail(GuestId id, const Error& error) {
    conclude(id, failure_message(error));
}

void Guests::conclude(GuestId id, const Message& message) {
    const auto found = guests_.find(id);
    if (found == guests_.end() || std::exchange(found->second.is_finished, true)) {
        return;
    }
    Guest& guest = found->second;
    if (guest.writer != nullptr) {
        stage_->remove(*std::exchange(guest.writer, nullptr));
    }
    guest.unsent.clear();
    host_->tell(id, message);
}

bool Guests::has_listener() const {
    return std::any_of(guests_.begin(), guests_.end(),
                       [](const auto& entry) { return entry.second.request.listens; });
}

void Guests::tell_reply(const std::string& line, std::optional<GuestId> asker) {
    for (const auto& [id, guest] : guests_) {
        if (guest.request.listens || id == asker) {
            host_->tell(id, {Message::Kind::Reply, {line}});
        }
    }
}

void Guests::begin_learning() {
    std::unique_ptr<Emulator> fresh = Emulator::create(keeper_->model());
    fresh->set_eeprom(keeper_->eeprom());
    keeper_ = std::move(fresh);
}

std::vector<GuestId> Guests::passing() const {
    std::vector<GuestId> ids;
    for (const auto& [id, guest] : guests_) {
        if (guest.is_passing()) {
            ids.push_back(id);
        }
    }
    return ids;
}

Writer* Guests::writer_of(GuestId id) const {
    const auto found = guests_.find(id);
    return found != guests_.end() ? found->second.writer : nullptr;
}

std::optional<std::pair<GuestId, Request>> Guests::next_exclusive() const {
    for (const auto& [id, guest] : guests_) {
        if (guest.wants_port()) {
            return std::pair(id, guest.request);
        }
    }
    return std::nullopt;
}

Bytes Guests::take_unsent(GuestId id) {
    return std::exchange(guests_.at(id).unsent, {});
}

bool Guests::has_ended(GuestId id) const {
    return guests_.at(id).has_ended;
}

}  // namespace vfd
