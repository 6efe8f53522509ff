//! The abstract syntax, written as the constructors of an OCaml type: `App (Op "+", Pair (Const 1, Var "x"))`.

use super::Layout::{Break, End, Indent};
use super::{Class, Form, Level, Piece, Style, cell_text};
use crate::term::{Const, Int, Kind, Op, Term};

pub(super) fn form<'t>(term: &'t Term, style: Style) -> Form<'t> {
    let quote = || Piece::Word("\"".into(), Class::Symbol);
    let quoted = |piece| vec![quote(), piece, quote()];
    let symbol = |text: &'static str| Piece::Word(text.into(), Class::Symbol);
    let (name, data) = match term.kind() {
        Kind::Int(n) if *n < Int::ZERO => ("Const", vec![symbol("("), Piece::Int(n), symbol(")")]),
        Kind::Int(n) => ("Const", vec![Piece::Int(n)]),
        Kind::Const(Const::Void) => ("Void", vec![]),
        Kind::Const(c) if c.is_primitive() => ("Op", quoted(Piece::Word(c.text().into(), Class::Constant))),
        Kind::Const(c) => ("Bool", vec![Piece::Word(c.text().into(), Class::Constant)]),
        Kind::Var(x) => ("Var", quoted(Piece::Variable(*x))),
        Kind::Cell { stem, number, .. } => ("Cell", quoted(Piece::Word(cell_text(*stem, *number).into(), Class::Cell))),
        Kind::Fun(x, _) => ("Fun", quoted(Piece::Binder(*x, 0))),
        Kind::App(..) => ("App", vec![]),
        Kind::Pair(..) => ("Pair", vec![]),
        Kind::Let(x, ..) => ("Let", quoted(Piece::Binder(*x, 0))),
        Kind::Op(..) if style.grammar.operators == [Op::Add] => ("Add", vec![]),
        Kind::Op(op, ..) => ("Binop", quoted(symbol(op.text()))),
        Kind::Not(_) => ("Not", vec![]),
        Kind::Assign(x, _) => ("Assign", quoted(Piece::Variable(*x))),
        Kind::Seq(..) => ("Seq", vec![]),
        Kind::If(..) => ("If", vec![]),
        Kind::While(..) => ("While", vec![]),
        Kind::Hole | Kind::Closure(..) | Kind::Empty | Kind::Bind(..) => return Form::core(term, style),
    };
    let mut label = Form::at(Level::Atom).keyword(name);
    if !data.is_empty() {
        label = label.symbol(" ");
        label.pieces.extend(data.iter().cloned());
    }
    if term.size() == 1 {
        return label;
    }
    let mut form = Form::at(Level::Atom).keyword(name).symbol(" (").layout(&[Indent]);
    let mut is_first = data.is_empty();
    form.pieces.extend(data);
    for (index, child) in (0..).zip(term.children()) {
        if !std::mem::take(&mut is_first) {
            form = form.symbol(",").layout(&[Break]);
        }
        form = form.child(child, &[index], Level::ANY);
    }
    Form { label: label.pieces, ..form.layout(&[End]).symbol(")") }
}
