use std::collections::VecDeque;
use std::rc::Rc;

use allocator_api2::alloc::Global;

use super::for_each_seed;
use crate::store::buffer::Buffer;

#[test]
fn behaves_like_a_vec_deque_and_drops_each_element_once() {
    for_each_seed(40, |rng| {
        let alive = Rc::new(());
        let mut buffer = Buffer::<_, Global>::new();
        let mut model = VecDeque::new();
        for step in 0..1500 {
            let item = (step, alive.clone());
            let at = rng.usize(..=model.len());
            match rng.u8(..12) {
                0 | 1 => (buffer.push_back(item.clone()), model.push_back(item)).0,
                2 | 3 => (buffer.push_front(item.clone()), model.push_front(item)).0,
                4 => assert_eq!(buffer.pop_back(), model.pop_back()),
                5 => assert_eq!(buffer.pop_front(), model.pop_front()),
                6 if buffer.try_push_back(|| item.clone()).is_some() => model.push_back(item),
                7 if at < model.len() => assert_eq!(Some(buffer.remove(at)), model.remove(at)),
                8 => (buffer.rotate_left(at), model.rotate_left(at)).0,
                9 => {
                    let count = rng.usize(..40);
                    buffer.insert_all(at, Buffer::from_exact(std::iter::repeat_n(item.clone(), count)));
                    (0..count).for_each(|_| model.insert(at, item.clone()));
                }
                10 if step % 7 == 0 => {
                    let range = at..rng.usize(at..=model.len());
                    assert!(buffer.remove_range(range.clone()).iter().cloned().eq(model.drain(range)));
                    buffer.trim();
                }
                _ => buffer = buffer.clone(),
            }
            assert!(buffer.iter().eq(&model));
        }
        drop((buffer, model));
        assert_eq!(Rc::strong_count(&alive), 1);
    });
}

#[test]
fn a_steady_queue_stops_growing() {
    let mut buffer = Buffer::<_, Global>::from_exact(0..1000);
    for value in 0..100_000 {
        buffer.pop_front();
        buffer.push_back(value);
    }
    assert!(buffer.capacity() <= 2500);
}
