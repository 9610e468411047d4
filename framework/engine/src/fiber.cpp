#include "fiber.hpp"

#include <boost/context/protected_fixedsize_stack.hpp>

#include <cstring>
#include <vector>

#if defined(__SANITIZE_ADDRESS__)
#define EAGLEOPT_ASAN
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define EAGLEOPT_ASAN
#endif
#endif

#ifdef EAGLEOPT_ASAN
#include <sanitizer/asan_interface.h>
#define IF_ASAN(statement) statement
#else
#define IF_ASAN(statement)
#endif

namespace eagleopt::engine {

// Under a name of our own, since not every runtime's <cxxabi.h> declares it, and a declaration could clash with those
// that do.
void* exceptions_of_thread() noexcept __asm__("__cxa_get_globals");

namespace {

namespace context = boost::context;

// As large as a main thread's. Only the pages that are touched take memory.
constexpr std::size_t stack_size = 8 << 20;

// Mapping a stack costs more than a short search, so each thread keeps those that it has used.
class StackPool {
public:
    ~StackPool() {
        for (context::stack_context& stack : spare_) allocator_.deallocate(stack);
    }

    context::stack_context take() {
        if (spare_.empty()) return allocator_.allocate();
        const context::stack_context stack = spare_.back();
        spare_.pop_back();
        return stack;
    }

    void give_back(const context::stack_context& stack) {
        IF_ASAN(__asan_unpoison_memory_region(static_cast<char*>(stack.sp) - stack.size, stack.size));
        spare_.push_back(stack);
    }

private:
    context::protected_fixedsize_stack allocator_{stack_size};
    std::vector<context::stack_context> spare_;
};

thread_local StackPool stacks;

// The Fiber owns the stack.
struct BorrowedStack {
    void deallocate(context::stack_context& /*stack*/) noexcept {}
};

} // namespace

Fiber::Fiber(std::function<void()> body)
    : body_(std::move(body)), stack_(stacks.take()),
      inside_(std::allocator_arg, context::preallocated(stack_.sp, stack_.size, stack_), BorrowedStack{},
              [this](context::fiber&& outside) {
                  outside_ = std::move(outside);
                  entered();
                  body_();
                  IF_ASAN(__sanitizer_start_switch_fiber(nullptr, outer_bottom_, outer_size_));
                  return std::move(outside_);
              }) {}

Fiber::~Fiber() {
    // Reusing its storage forgets the handle without the unwinding that its destructor would force.
    std::construct_at(&inside_);
    stacks.give_back(stack_);
}

void Fiber::entered() { IF_ASAN(__sanitizer_finish_switch_fiber(fake_stack_, &outer_bottom_, &outer_size_)); }

void Fiber::swap_exceptions(void* of_thread) {
    const Exceptions kept = exceptions_;
    std::memcpy(&exceptions_, of_thread, sizeof kept);
    std::memcpy(of_thread, &kept, sizeof kept);
}

void Fiber::resume() {
    void* const of_thread = exceptions_of_thread();
    swap_exceptions(of_thread);
    IF_ASAN(void* fake_stack = nullptr);
    IF_ASAN(__sanitizer_start_switch_fiber(&fake_stack, static_cast<char*>(stack_.sp) - stack_.size, stack_.size));
    inside_ = std::move(inside_).resume();
    IF_ASAN(__sanitizer_finish_switch_fiber(fake_stack, nullptr, nullptr));
    swap_exceptions(of_thread);
}

void Fiber::suspend() {
    IF_ASAN(__sanitizer_start_switch_fiber(&fake_stack_, outer_bottom_, outer_size_));
    outside_ = std::move(outside_).resume();
    entered();
}

} // namespace eagleopt::engine
