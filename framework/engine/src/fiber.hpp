// A function with a stack of its own, which can be suspended and continued on the same thread.
#pragma once

#include <boost/context/fiber.hpp>

#include <functional>
#include <memory>

namespace eagleopt::engine {

class Fiber {
public:
    // `body` must not throw. It first runs in `resume`.
    explicit Fiber(std::function<void()> body);
    // A body that has not returned is abandoned, not unwound, as it may hold C frames.
    ~Fiber();
    Fiber(const Fiber&) = delete;
    Fiber& operator=(const Fiber&) = delete;

    bool done() const { return !inside_; }
    // From outside: runs the body until it suspends or returns.
    void resume();
    // From inside.
    void suspend();

private:
    // The Itanium C++ ABI's __cxa_eh_globals, as libstdc++ and libc++abi lay it out.
    struct Exceptions {
        void* caught = nullptr;
        unsigned int uncaught = 0;
    };

    void entered();
    void swap_exceptions(void* of_thread);

    std::function<void()> body_;
    boost::context::stack_context stack_;
    boost::context::fiber inside_;
    boost::context::fiber outside_;
    // The runtime keeps one record a thread, but each stack throws and catches on its own. This holds the body's while
    // it is suspended, and its resumer's while it runs.
    Exceptions exceptions_;

    // For AddressSanitizer, which has to be told of every switch.
    [[maybe_unused]] void* fake_stack_ = nullptr;
    [[maybe_unused]] const void* outer_bottom_ = nullptr;
    [[maybe_unused]] std::size_t outer_size_ = 0;
};

} // namespace eagleopt::engine
