// The layout of each C++ class is pinned, since one process may mix objects that were compiled with
// the headers of several releases. Compile this with -fno-access-control.
#include <treegray.hpp>

using namespace treegray;
using std::size_t, std::uint32_t, std::uint64_t;

// Each class is compared with a struct that has its members as they were released.
#define SIZE(type, ...) \
    using real = type;  \
    struct pinned {     \
        __VA_ARGS__     \
    };                  \
    static_assert(sizeof(real) == sizeof(pinned) && alignof(real) == alignof(pinned))
#define AT(member)                                                      \
    static_assert(offsetof(real, member) == offsetof(pinned, member) && \
                  std::is_same_v<decltype(real::member), decltype(pinned::member)>)

template <class T>
using owned = std::unique_ptr<T, detail::deleter>;
template <class Item>
using rooms = std::vector<detail::held_room<Item>>;

struct of_error {
    struct pinned : std::runtime_error {
        treegray_status status_;
    };
    using real = error;
    static_assert(sizeof(real) == sizeof(pinned));
    AT(status_);
};

struct of_generator {
    SIZE(generator, owned<treegray_generator> g_; treegray_listing listing_;
         uint64_t *clock_, released_at_;
         std::tuple<rooms<move>, rooms<uint64_t>, rooms<tree>> rooms_;);
    AT(g_);
    AT(listing_);
    AT(clock_);
    AT(released_at_);
    AT(rooms_);
};

struct of_tracker {
    SIZE(tracker, owned<treegray_tracker> t_; uint32_t vertices_;);
    AT(t_);
    AT(vertices_);
};

struct of_expressions {
    SIZE(expressions, std::shared_ptr<const expressions::listing> e_;);
    AT(e_);
};

struct of_shared_listing {
    SIZE(expressions::listing, owned<treegray_expressions> handle; std::vector<uint32_t> arities;);
    AT(handle);
    AT(arities);
};

struct of_search {
    SIZE(search, owned<treegray_search> s_; expressions listing_; uint64_t uses_;);
    AT(s_);
    AT(listing_);
    AT(uses_);
};

static_assert(sizeof(expression) == sizeof(treegray_expression));

struct of_operands {
    SIZE(search::operands<int>, const int *first_, *second_, *const *many_; size_t size_;);
    AT(first_);
    AT(second_);
    AT(many_);
    AT(size_);
};

// A range, its iterator, and all that they share with the generator.
template <class Item, class Entry, size_t items_in_room>
struct of_loops {
    using borrowing = range<Item, generator &>;
    using owning = range<Item, generator>;

    struct of_borrowing {
        SIZE(borrowing, std::reference_wrapper<generator> g_; detail::held_room<Item> latest_;);
        AT(g_);
        AT(latest_);
    } a;
    struct of_owning {
        SIZE(owning, generator g_; detail::held_room<Item> latest_;);
        AT(g_);
        AT(latest_);
    } b;
    struct of_iterator {
        SIZE(typename borrowing::iterator, detail::loop<Item> loop_; bool done_, owed_;);
        AT(loop_);
        AT(done_);
        AT(owed_);
    } c;
    struct of_loop {
        SIZE(detail::loop<Item>, generator *g_; detail::held_room<Item> room_;
             typename real::loan lent_; uint64_t time_;);
        AT(g_);
        AT(room_);
        AT(lent_);
        AT(time_);
    } d;
    struct of_loan {
        SIZE(typename detail::loop<Item>::loan, const Entry *at, *last;
             uint32_t position_base, depth_base;);
        AT(at);
        AT(last);
        AT(position_base);
        AT(depth_base);
    } e;
    struct of_room {
        SIZE(detail::room<Item>, Item items[items_in_room]; treegray_listing listing;
             size_t holders; unsigned is_owed;);
        AT(items);
        AT(listing);
        AT(holders);
        AT(is_owed);
    } f;
    static_assert(sizeof(detail::held_room<Item>) == sizeof(void *));
};

template struct of_loops<move, move, 1024>;
template struct of_loops<uint64_t, uint64_t, 1024>;
template struct of_loops<tree, treegray_narrow_move, 1>;
