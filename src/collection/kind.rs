//! The built-in collection classes, and what tells apart those that hold the same contents.

use crate::collection::contents::priority::queue::PriorityHeap;
use crate::collection::{Collection, Contents, HashedMap, HashedSet, Heap, KeyedPriorityHeap, List, Sorted};
use crate::engine::{MapSlot, NativeClass, Object, SetSlot};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Seq,
    Vector,
    Deque,
    Stack,
    Queue,
    ImmutableVector,
    Set,
    ImmutableSet,
    SortedSet,
    Map,
    Record,
    ImmutableMap,
    SortedMap,
    PriorityQueue,
    PriorityMap,
    Heap,
}

impl Kind {
    #[inline]
    pub fn is_immutable(self) -> bool {
        matches!(self, Kind::ImmutableVector | Kind::ImmutableSet | Kind::ImmutableMap)
    }

    /// The others report a capacity that doubles.
    #[inline]
    pub fn grows_by_half(self) -> bool {
        matches!(self, Kind::Vector | Kind::Stack)
    }

    pub fn is_sequence(self) -> bool {
        matches!(
            self,
            Kind::Seq | Kind::Vector | Kind::Deque | Kind::Stack | Kind::Queue | Kind::ImmutableVector
        )
    }

    pub fn is_drained_by_foreach(self) -> bool {
        matches!(self, Kind::Stack | Kind::Queue | Kind::PriorityQueue)
    }
}

/// Contents that have a built-in class for each of their kinds.
pub trait HasClasses: Contents {
    fn class_of(kind: Kind) -> &'static NativeClass<Collection<Self>>;
}

impl<C: HasClasses> Collection<C> {
    /// Wraps this in the built-in class of its kind.
    #[inline(always)]
    pub fn into_object(self) -> Object {
        C::class_of(self.kind).create(self)
    }
}

macro_rules! classes {
    ($($contents:ty { $($name:ident = $kind:ident),+ })+) => {$(
        $(pub static $name: NativeClass<Collection<$contents>> =
            NativeClass::new(concat!("Ds\\", stringify!($kind)), Kind::$kind);)+

        impl HasClasses for $contents {
            #[inline]
            fn class_of(kind: Kind) -> &'static NativeClass<Collection<Self>> {
                match kind {
                    $(Kind::$kind => &$name,)+
                    _ => unreachable!("this kind has other contents"),
                }
            }
        }
    )+};
}

classes! {
    List { SEQ = Seq, VECTOR = Vector, DEQUE = Deque, STACK = Stack, QUEUE = Queue, IMMUTABLE_VECTOR = ImmutableVector }
    HashedSet { SET = Set, IMMUTABLE_SET = ImmutableSet }
    HashedMap { MAP = Map, RECORD = Record, IMMUTABLE_MAP = ImmutableMap }
    Sorted<SetSlot> { SORTED_SET = SortedSet }
    Sorted<MapSlot> { SORTED_MAP = SortedMap }
    PriorityHeap { PRIORITY_QUEUE = PriorityQueue }
    KeyedPriorityHeap { PRIORITY_MAP = PriorityMap }
    Heap { HEAP = Heap }
}
