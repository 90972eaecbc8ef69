//! Turns a function's instructions into a program. All jumps go forward, so one pass does it.

use crate::engine::code::{
    Action, ElementSite, Function, Instruction, MethodSite, Operand, Operator, Peeked, PropertySite, Reading,
    Test,
};
use crate::engine::{Box, Class, Type, Vec, Zend, is_stack_low, vec_of, vec_with};
use crate::expression::builtins;
use crate::expression::program::{MOST_INPUTS, MethodCall, Operation, Program, Register, Step, Target};

const MOST_STEPS: usize = 500;
const DEEPEST_CALL: usize = 6;

/// Why a function has to be called, and on which line. That is 0 where there is none.
pub struct Refusal {
    pub reason: String,
    pub line: u32,
}

type Translated<T> = Result<T, Refusal>;

fn refuse<T>(reason: impl Into<String>) -> Translated<T> {
    Err(Refusal { reason: reason.into(), line: 0 })
}

#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Undefined,
    Holding(Register),
    /// A variable outside the function.
    Bound(Register),
    /// The number of a `Literal`.
    Building(usize),
}

/// An array or an interpolated string, as far as it has come.
#[derive(Clone)]
struct Literal {
    parts: Vec<Register>,
    /// See `Operation::Array`. A string has none.
    keys: Option<u32>,
}

#[derive(Clone)]
enum Callee {
    Known(Function, Option<Register>),
    Method(MethodSite, Register),
}

/// What is known at one point of a function.
#[derive(Clone)]
struct State {
    slots: Vec<Slot>,
    calls: Vec<(Callee, Vec<Register>)>,
}

/// A jump that has not reached its target yet.
struct Edge {
    target: usize,
    leave: Register,
    state: State,
}

/// One function, which may have been called from another.
struct Body<'a> {
    function: &'a Function,
    this: Option<Register>,
    arguments: &'a [Register],
    position: usize,
    /// `None` where no entry can be.
    state: Option<State>,
    edges: Vec<Edge>,
}

/// The target of a return. The only slot of its state is the result.
const END: usize = usize::MAX;

struct Translator {
    steps: Vec<Step>,
    literals: Vec<Literal>,
    depth: usize,
    /// Whether methods are looked into as far as declared types tell, instead of when an object is met.
    is_explaining: bool,
}

/// For a callback with that many arguments.
pub fn translate(function: &Function, arguments: usize, is_explaining: bool) -> Translated<Program> {
    let mut translator = Translator::new(0, is_explaining);
    let arguments = translator.arguments(arguments)?;
    let result = translator.call(function, None, &arguments)?;
    Ok(Program::new(translator.steps, result))
}

impl MethodCall {
    /// The method for objects of this one's class. Its first argument is the object, and `count` includes that.
    #[inline]
    pub fn program_for(&self, object: Peeked, count: usize) -> Option<&Program> {
        let class = object.class()?;
        let mut known =
            self.programs.iter().map(|cell| cell.get_or_init(|| (class, self.translate(object, count))));
        known.find(|(known, _)| *known == class)?.1.as_deref()
    }

    #[cold]
    fn translate(&self, object: Peeked, count: usize) -> Option<Box<Program>> {
        let mut translator = Translator::new(self.depth, false);
        let arguments = translator.arguments(count).ok()?;
        let method = match &self.target {
            Target::Named(site) => Some(site.of_object(object)?),
            Target::Getter(names) => names.iter().find_map(|&name| Function::getter(object.class()?, name)),
        };
        let result = match method {
            Some(method) => translator.call(&method, Some(arguments[0]), &arguments[1..]),
            None => translator.constant(Peeked::NULL),
        };
        let result = result.ok()?;
        Some(Box::new_in(Program::new(translator.steps, result), Zend))
    }
}

impl Translator {
    fn new(depth: usize, is_explaining: bool) -> Translator {
        Translator { steps: vec_with(20), literals: vec_with(0), depth, is_explaining }
    }

    fn arguments(&mut self, count: usize) -> Translated<Vec<Register>> {
        let mut arguments = vec_with(count);
        for index in 0..count {
            arguments.push(self.step(Operation::Argument(index), &[])?);
        }
        Ok(arguments)
    }

    fn step(&mut self, operation: Operation, inputs: &[Register]) -> Translated<Register> {
        if self.steps.len() == MOST_STEPS || inputs.len() > MOST_INPUTS {
            return refuse("too much code");
        }
        self.steps.push(Step::new(operation, inputs));
        Ok(self.steps.len() - 1)
    }

    fn constant(&mut self, value: Peeked) -> Translated<Register> {
        self.step(Operation::Constant(value), &[])
    }

    fn known(&self, register: Register) -> Option<Peeked> {
        if let Operation::Constant(value) = self.steps[register].operation { Some(value) } else { None }
    }

    fn apply(&mut self, operator: Operator, inputs: &[Register]) -> Translated<Register> {
        let list = |register: &Register| {
            let step = &self.steps[*register];
            matches!(step.operation, Operation::Array { keys: 0 }).then(|| vec_of(step.inputs()))
        };
        // Two lists compare as their first elements that differ, so neither needs to be made.
        if let (Operator::Spaceship, [a, b]) = (operator, inputs)
            && let Some((a, b)) = list(a).zip(list(b)).filter(|(a, b)| a.len() == b.len() && !a.is_empty())
        {
            let mut order = self.apply(operator, &[a[0], b[0]])?;
            for (&a, &b) in a.iter().zip(&b).skip(1) {
                let next = self.apply(operator, &[a, b])?;
                order = self.apply(Operator::FirstNonZero, &[order, next])?;
            }
            return Ok(order);
        }
        if let (Operator::Concatenate, &[start, end]) = (operator, inputs)
            && let Some(mut parts) = self.take_parts(start)
        {
            parts.push(end);
            return self.step(Operation::Apply(operator), &parts);
        }
        self.step(Operation::Apply(operator), inputs)
    }

    /// The parts of a concatenation that goes on, in the same branch. Its own string may then not be needed.
    fn take_parts(&mut self, register: Register) -> Option<Vec<Register>> {
        let (step, later) = self.steps[register..].split_first_mut()?;
        let branches = |step: &Step| matches!(step.operation, Operation::Leave { .. } | Operation::Join(_));
        let goes_on = matches!(step.operation, Operation::Apply(Operator::Concatenate))
            && step.count() < MOST_INPUTS
            && !later.iter().any(branches);
        step.is_checked_again |= goes_on;
        goes_on.then(|| vec_of(step.inputs()))
    }

    fn call(
        &mut self,
        function: &Function,
        this: Option<Register>,
        arguments: &[Register],
    ) -> Translated<Register> {
        let in_function = |reason: &str| Err(Refusal { reason: reason.into(), line: function.line() });
        if let Some(obstacle) = function.obstacle() {
            return in_function(obstacle);
        }
        if !function.is_written_in_php() {
            return match builtins::operation_for(function, arguments.len()) {
                Some(operation) => self.step(operation, arguments),
                None => refuse(format!("a call to {}()", function.name())),
            };
        }
        if arguments.len() < function.required_parameters() {
            return in_function("a missing argument");
        }
        if self.depth == DEEPEST_CALL || is_stack_low() {
            return refuse("recursion, or too many nested calls");
        }
        let this = match function.receiver {
            Some(receiver) => Some(self.constant(receiver)?),
            None => this.filter(|_| !function.is_static()),
        };
        let state = State {
            slots: vec_of(std::iter::repeat_n(Slot::Undefined, function.slots())),
            calls: vec_with(0),
        };
        self.depth += 1;
        let result = self.body(Body {
            function,
            this,
            arguments,
            position: 0,
            state: Some(state),
            edges: vec_with(0),
        });
        self.depth -= 1;
        result
    }

    fn body(&mut self, mut body: Body) -> Translated<Register> {
        let mut line = body.function.line();
        while body.position != END {
            if let Some(state) = body.state.take() {
                let Some(instruction) = body.function.instruction(body.position) else {
                    return refuse("unexpected code");
                };
                line = instruction.line;
                body.position += 1;
                body.state = self.instruction(&mut body, state, instruction).map_err(|refusal| Refusal {
                    line: if refusal.line == 0 { line } else { refusal.line },
                    ..refusal
                })?;
            } else {
                body.position = body.edges.iter().map(|edge| edge.target).min().unwrap_or(END);
            }
            while let Some(arriving) = body.edges.iter().position(|edge| edge.target == body.position) {
                let edge = body.edges.remove(arriving);
                body.state = Some(self.join(edge, body.state.take())?);
            }
        }
        match body.state.map(|state| state.slots[0]) {
            Some(Slot::Holding(result)) => Ok(result),
            _ => Err(Refusal { reason: "throw".into(), line }),
        }
    }

    fn join(&mut self, edge: Edge, ours: Option<State>) -> Translated<State> {
        let join = self.step(Operation::Join(edge.leave), &[])?;
        if let Operation::Leave { to, .. } = &mut self.steps[edge.leave].operation {
            *to = join;
        }
        let Some(mut state) = ours else { return Ok(edge.state) };
        for (ours, &theirs) in state.slots.iter_mut().zip(&edge.state.slots) {
            *ours = match (*ours, theirs) {
                _ if *ours == theirs => theirs,
                (Slot::Holding(ours), Slot::Holding(theirs)) => {
                    Slot::Holding(self.step(Operation::Merge(edge.leave), &[theirs, ours])?)
                }
                (Slot::Bound(_), _) | (_, Slot::Bound(_)) => return refuse("a static variable"),
                _ => Slot::Undefined,
            };
        }
        Ok(state)
    }

    fn leave(
        &mut self,
        body: &mut Body,
        test: Option<(Test, Register)>,
        target: usize,
        state: State,
    ) -> Translated<()> {
        if target < body.position {
            return refuse("a loop");
        }
        let tested = test.map(|(_, tested)| tested);
        let leave =
            self.step(Operation::Leave { test: test.map(|(test, _)| test), to: 0 }, tested.as_slice())?;
        body.edges.push(Edge { target, leave, state });
        Ok(())
    }

    /// Sends all entries to the target, and gives the state in which the next instruction is reached.
    fn go_to(&mut self, body: &mut Body, target: usize, state: State) -> Translated<Option<State>> {
        if target >= body.position && body.edges.iter().all(|edge| edge.target >= target) {
            body.position = target;
            return Ok(Some(state));
        }
        self.leave(body, None, target, state).map(|()| None)
    }

    fn read(&mut self, body: &Body, state: &State, operand: Operand) -> Translated<Register> {
        let slot = match operand {
            Operand::Literal(value) => return self.constant(value),
            Operand::None => return body.this.map_or_else(|| refuse("$this outside an object"), Ok),
            Operand::Slot(slot) => slot,
        };
        match state.slots[slot] {
            Slot::Holding(register) | Slot::Bound(register) => Ok(register),
            Slot::Building(number) => {
                let Literal { parts, keys } = self.literals[number].clone();
                self.step(
                    keys.map_or(Operation::Apply(Operator::Concatenate), |keys| Operation::Array { keys }),
                    &parts,
                )
            }
            Slot::Undefined => match body.function.variable_name(slot) {
                Some(name) => refuse(format!("the variable ${name}, which may be undefined")),
                None => refuse("unexpected code"),
            },
        }
    }

    fn read_all(&mut self, body: &Body, state: &State, operands: &[Operand]) -> Translated<Vec<Register>> {
        let mut registers = vec_with(operands.len());
        for &operand in operands.iter().filter(|operand| !matches!(operand, Operand::None)) {
            registers.push(self.read(body, state, operand)?);
        }
        Ok(registers)
    }

    fn write(state: &mut State, operand: Operand, value: Register) -> Translated<Register> {
        match operand {
            Operand::Slot(slot) if !matches!(state.slots[slot], Slot::Bound(_)) => {
                state.slots[slot] = Slot::Holding(value)
            }
            _ => return refuse("a write to a static variable, or to one captured by reference"),
        }
        Ok(value)
    }

    /// Gives the state after it, unless no entry gets there.
    fn instruction(
        &mut self,
        body: &mut Body,
        mut state: State,
        instruction: Instruction,
    ) -> Translated<Option<State>> {
        let Instruction { action, a, b, result, .. } = instruction;
        match action {
            Action::Nothing => {}
            Action::Unsupported(reason) => return refuse(reason),
            Action::Throw => return self.step(Operation::Decline, &[]).map(|_| None),
            Action::Return => {
                let result = Slot::Holding(self.read(body, &state, a)?);
                return self.go_to(body, END, State { slots: vec_of([result]), calls: vec_with(0) });
            }
            Action::Jump { target, guard } => {
                guard.map(|guard| self.step(Operation::Late(guard), &[])).transpose()?;
                return self.go_to(body, target, state);
            }
            Action::Branch { test, target, result: given } => {
                let tested = self.read(body, &state, a)?;
                let mut there = state.clone();
                if let Some(result) = result {
                    there.slots[result] =
                        Slot::Holding(given.map_or(Ok(tested), |given| self.constant(given))?);
                    if let (Test::Truthy | Test::Falsy, Some(_)) = (test, given) {
                        state.slots[result] = Slot::Holding(self.constant((test == Test::Falsy).into())?);
                    }
                }
                match self
                    .known(tested)
                    .filter(|known| !known.is(Type::Object))
                    .and_then(|known| test.passes(known))
                {
                    Some(true) => return self.go_to(body, target, there),
                    Some(false) => {}
                    None => self.leave(body, Some((test, tested)), target, there)?,
                }
            }
            Action::Match { cases, default } => {
                let subject = self.read(body, &state, a)?;
                for (case, target) in cases {
                    let case = self.constant(case)?;
                    let matches = self.apply(Operator::Identical(true), &[subject, case])?;
                    self.leave(body, Some((Test::Truthy, matches)), target, state.clone())?;
                }
                return self.go_to(body, default, state);
            }
            Action::Bind(variable) => {
                let Operand::Slot(slot) = a else { return refuse("unexpected code") };
                state.slots[slot] = Slot::Bound(self.step(Operation::Late(variable), &[])?);
            }
            Action::AddText | Action::AddElement { .. } => {
                let Some(result) = result else { return refuse("unexpected code") };
                state.slots[result] = self.extend_literal(body, &state, &action, [a, b], result)?;
                // The optimizer may put it straight into a variable that nothing reads, and making it could still warn.
                if body.function.variable_name(result).is_some() {
                    state.slots[result] = Slot::Holding(self.read(body, &state, Operand::Slot(result))?);
                }
            }
            Action::Prepare { function, guard } => {
                guard.map(|guard| self.step(Operation::Late(guard), &[])).transpose()?;
                let needs_this = function.scope().is_some() && !function.is_static();
                let this = needs_this.then(|| self.read(body, &state, Operand::None)).transpose()?;
                state.calls.push((Callee::Known(function, this), vec_with(0)));
            }
            Action::PrepareMethod(site) => {
                state.calls.push((Callee::Method(site, self.read(body, &state, a)?), vec_with(0)))
            }
            Action::PrepareClosure => {
                let callee = self.read(body, &state, b)?;
                let Some(function) = self.known(callee).and_then(Function::of_closure) else {
                    return refuse("a call to a variable");
                };
                state.calls.push((Callee::Known(function, None), vec_with(0)));
            }
            Action::Send => {
                let argument = self.read(body, &state, a)?;
                let Some((_, arguments)) = state.calls.last_mut() else { return refuse("unexpected code") };
                arguments.push(argument);
            }
            action => {
                let value = self.value(body, &mut state, action, [a, b], result)?;
                result.into_iter().for_each(|result| state.slots[result] = Slot::Holding(value));
            }
        }
        Ok(Some(state))
    }

    fn value(
        &mut self,
        body: &Body,
        state: &mut State,
        action: Action,
        [a, b]: [Operand; 2],
        result: Option<usize>,
    ) -> Translated<Register> {
        match action {
            Action::Receive(declared) => {
                let value = match (result.and_then(|slot| body.arguments.get(slot)), b) {
                    (Some(&argument), _) => argument,
                    (None, Operand::Literal(default)) => self.constant(default)?,
                    _ => return refuse("a default that is not a literal"),
                };
                declared.map_or(Ok(value), |declared| self.step(Operation::Check(declared), &[value]))
            }
            Action::Copy => self.read(body, state, a),
            Action::This => self.read(body, state, Operand::None),
            Action::Late(value) => self.step(Operation::Late(value), &[]),
            Action::Apply(operator) => {
                self.read_all(body, state, &[a, b]).and_then(|inputs| self.apply(operator, &inputs))
            }
            Action::Assign(None) => self.read(body, state, b).and_then(|value| Self::write(state, a, value)),
            Action::Assign(Some(operator)) => {
                let value = self.value(body, state, Action::Apply(operator), [a, b], None)?;
                Self::write(state, a, value)
            }
            Action::Update(operator, gives_new) => {
                let old = self.read(body, state, a)?;
                let new = Self::write(state, a, self.apply(operator, &[old])?)?;
                Ok(if gives_new { new } else { old })
            }
            Action::Check(declared) => {
                let value = self.read(body, state, a)?;
                let checked = self.step(Operation::Check(declared), &[value])?;
                if result.is_none()
                    && let Operand::Slot(slot) = a
                {
                    // Converting a variable outside would be a write, so its type must be exact.
                    if let Slot::Bound(_) = state.slots[slot] {
                        let is_exact = self.apply(Operator::Identical(true), &[value, checked])?;
                        self.apply(Operator::Require, &[is_exact])?;
                    }
                    state.slots[slot] = Slot::Holding(checked);
                }
                Ok(checked)
            }
            Action::Variable(reading) => {
                self.read(body, state, a).and_then(|value| self.presence(value, reading))
            }
            Action::Element(reading) => {
                let (array, key) = (self.read(body, state, a)?, self.read(body, state, b)?);
                let array_key =
                    self.known(key).and_then(ElementSite::key_for).filter(|key| key.is(Type::Str));
                let has_array_key =
                    array_key.is_some() || self.known(key).is_some_and(|key| key.is(Type::Int));
                let how = if matches!(reading, Reading::Isset | Reading::Empty) {
                    Reading::Quietly
                } else {
                    reading
                };
                let element = self.step(
                    Operation::Element { site: ElementSite::default(), reading: how, has_array_key },
                    &[array, key],
                )?;
                self.presence(element, reading)
            }
            Action::Property(reading) => {
                let (object, name) = (self.read(body, state, a)?, self.read(body, state, b)?);
                let Some(site) =
                    self.known(name).and_then(|name| PropertySite::new(name, body.function.scope()))
                else {
                    return refuse("a property whose name varies");
                };
                let property = self
                    .step(Operation::Property { site, is_quiet: reading != Reading::Plainly }, &[object])?;
                self.presence(property, reading)
            }
            Action::InstanceOf(class) => {
                self.read(body, state, a).and_then(|value| self.step(Operation::InstanceOf(class), &[value]))
            }
            Action::CallAtOnce(function, third) => self
                .read_all(body, state, &[a, b, third])
                .and_then(|arguments| self.call(&function, None, &arguments)),
            Action::Call => match state.calls.pop() {
                Some((Callee::Known(function, this), arguments)) => self.call(&function, this, &arguments),
                Some((Callee::Method(site, object), arguments)) => self.call_method(site, object, &arguments),
                None => refuse("unexpected code"),
            },
            _ => refuse("unexpected code"),
        }
    }

    fn presence(&mut self, value: Register, reading: Reading) -> Translated<Register> {
        match reading {
            Reading::Isset => self.apply(Operator::HasType(!Type::Null.bit()), &[value]),
            Reading::Empty => self.apply(Operator::Truth(false), &[value]),
            _ => Ok(value),
        }
    }

    fn extend_literal(
        &mut self,
        body: &Body,
        state: &State,
        action: &Action,
        [a, b]: [Operand; 2],
        result: usize,
    ) -> Translated<Slot> {
        let (so_far, added, keys) = match *action {
            Action::AddElement { is_first } => ((!is_first).then_some(result), [b, a], Some(0)),
            _ => (if let Operand::Slot(slot) = a { Some(slot) } else { None }, [Operand::None, b], None),
        };
        let mut literal = match so_far.map(|slot| state.slots[slot]) {
            None => Literal { parts: vec_with(4), keys },
            Some(Slot::Building(number)) => self.literals[number].clone(),
            Some(_) => return refuse("unexpected code"),
        };
        let added = self.read_all(body, state, &added)?;
        if literal.parts.len() + added.len() > MOST_INPUTS {
            return refuse("too long a literal");
        }
        if let (Some(keys), 2) = (&mut literal.keys, added.len()) {
            *keys |= 1 << literal.parts.len();
        }
        literal.parts.extend(added);
        self.literals.push(literal);
        Ok(Slot::Building(self.literals.len() - 1))
    }

    fn call_method(
        &mut self,
        site: MethodSite,
        object: Register,
        arguments: &[Register],
    ) -> Translated<Register> {
        let not_native = || {
            refuse(site.name.with_str(|name| format!("a call to the method {name}()")).unwrap_or_default())
        };
        if let Some(known) = self.known(object).filter(|known| known.is(Type::Object)) {
            return site
                .of_object(known)
                .map_or_else(not_native, |method| self.call(&method, Some(object), arguments));
        }
        if let Some(class) = self.declared_class(object).filter(|_| self.is_explaining) {
            match site.in_class(class) {
                Some(method) if method.is_abstract() => {}
                Some(method) => return self.call(&method, Some(object), arguments),
                None => return not_native(),
            }
        }
        let call =
            MethodCall { target: Target::Named(site), depth: self.depth, programs: Default::default() };
        self.step(
            Operation::Method(Box::new_in(call, Zend)),
            &vec_of([object].iter().chain(arguments).copied()),
        )
    }

    fn declared_class(&self, register: Register) -> Option<Class> {
        if let Operation::Check(declared) = &self.steps[register].operation { declared.class() } else { None }
    }
}
