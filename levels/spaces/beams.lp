% A beam puzzle, after the game Refraction as Smith, Butler and Popovic describe it. The player puts
% pieces from the tray, the bottom row, on the board, so that each target is hit by a beam of just
% its strength. Pieces can't be turned, whatever stands on the board stops a beam, and beams may cross.
#const w = 10.
#const h = w.
#const full = w/8.             % 0 for a miniature, which has one whole source and only quarters
#const pieces = 7 + 3*(w/10).  % in the tray
#const blockers = w*h/4 - 1.   % on a full board

% What every solution must do:
%   mix       use a splitter and a combiner      network    join three sources to three targets in
%   mix2      split twice and combine twice                 one network, with every piece
%   a number  use that many benders
#const need = mix.

board((1..w,1..h)).
slot(1..pieces).
tile(C) :- board(C).
tile((S,h+2)) :- slot(S).

% ---- The pieces ----

% A direction is the way that a beam travels. Strengths are counted in twelfths.
way(north,0,-1; east,1,0; south,0,1; west,-1,0).
across((north;south),(east;west); (east;west),(north;south)).
step((X,Y),D,(X+DX,Y+DY)) :- board((X,Y)), way(D,DX,DY), board((X+DX,Y+DY)).

% piece(KIND,PARTS) divides what it gets into so many PARTS, and needs a beam at each of its inlets.
piece(bender(In,Out),1)  :- across(In,Out).
piece(splitter(In),2)    :- way(In,_,_).
piece(fork(In),3)        :- way(In,_,_), full > 0.
piece(combiner(Out),1)   :- way(Out,_,_).
inlet(bender(In,Out),In) :- across(In,Out).
inlet((splitter(In);fork(In)),In) :- way(In,_,_).
inlet(combiner(Out),In)  :- across(Out,In).
outlet(bender(In,Out),Out) :- across(In,Out).
outlet((splitter(In);fork(In)),Out) :- across(In,Out).
outlet((fork(D);combiner(D)),D) :- way(D,_,_).

% source(D) shines a whole beam, and source(D,N,M) N/M of one. target(Q) wants Q quarters from any
% side, and target(N,M) wants N/M.
shines(source(D),D,12) :- way(D,_,_).
shines(source(D,N,M),D,12*N/M) :- way(D,_,_), (N,M) = (1,2; 2,3), full > 0.
outlet(K,D) :- shines(K,D,_).
wants(target(Q),3*Q) :- Q = 1..4.
wants(target(N,M),12*N/M) :- (N,M) = (1,6; 1,3; 2,3; 5,6), full > 0.
strength(Q) :- Q = 1..12, full > 0.
strength(3*(1..4)).

% ---- The design ----

ends(1,1,2) :- full = 0.                  % so many sources, and from so many targets to so many
ends(2,2,2) :- full > 0, need != network.
ends(3,3,3) :- full > 0, need = network.
walls(1,w-1) :- full = 0.
walls(blockers,blockers) :- full > 0.

% Sources, targets and the slots of the tray are nodes, each of some kind.
source(s(1..N)) :- ends(N,_,_).
target(t(1..N)) :- ends(_,_,N).
{ kind(N,K) : shines(K,_,_) } 1 :- source(N).
{ kind(N,K) : wants(K,_) } 1 :- target(N).
1 { kind(S,K) : piece(K,_) } 1 :- slot(S).
{ sprite(C,wall) } :- board(C).
sprite(C,K) :- kind(N,K), at(N,C), not slot(N).
sprite((S,h+2),K) :- kind(S,K), slot(S).
__level_design((C,K)) :- sprite(C,K).

% ---- A play, first as a graph ----

% link(M,D,N): a beam goes from M in direction D to N. Most ways to cheat fail here already, on the
% ports or the fractions, so the solver need not try them all over the board.
node(N) :- source(N).
node(N) :- target(N).
node(N) :- slot(N).
{ placed(S) } :- slot(S).
placed(N) :- kind(N,_), not slot(N).
has_inlet(N,D) :- kind(N,K), inlet(K,D).
has_outlet(N,D) :- kind(N,K), outlet(K,D).
{ link(M,D,N) : node(N), not source(N), N != M } 1 :- placed(M), has_outlet(M,D).
sends(M,D) :- link(M,D,_).
takes(N,D) :- link(_,D,N).
:- takes(N,D), 2 { link(M,D,N) }.
:- takes(N,_), not placed(N).
:- slot(S), takes(S,D), not has_inlet(S,D).
:- placed(S), has_inlet(S,D), not takes(S,D).
:- target(T), 2 { takes(T,D) }.

% A piece that feeds nothing might as well be in the tray, so such plays need not be looked at.
:- slot(S), placed(S), not sends(S,_).

% power(N,Q): each beam that leaves N has strength Q. A piece stops a beam that it can't divide into
% whole twelfths (in a miniature, quarters), and two that would add up to more than a whole.
side((north;west),1; (south;east),2).
feeds(M,N,Side) :- link(M,D,N), side(D,Side).
gets(N,Side,Q) :- feeds(M,N,Side), power(M,Q).
divides(S,Parts) :- kind(S,K), piece(K,Parts), not combines(S).
combines(S) :- kind(S,combiner(_)).
power(N,Q) :- kind(N,K), shines(K,_,Q).
power(S,Q) :- divides(S,Parts), gets(S,_,Q*Parts), strength(Q).
power(S,Q+R) :- combines(S), gets(S,1,Q), gets(S,2,R), strength(Q+R).
:- slot(S), placed(S), not power(S,_).
:- kind(T,K), wants(K,Q), not gets(T,_,Q).

% ---- and then on the board ----

% A node's column and row are chosen apart. upto(N,x,I) says that its column is I or less.
axis(x,1..w; y,1..h).
1 { on(N,A,I) : axis(A,I) } 1 :- placed(N), A = (x;y).
upto(N,A,I) :- on(N,A,I).
upto(N,A,I+1) :- upto(N,A,I), axis(A,I+1).
at(N,(X,Y)) :- on(N,x,X), on(N,y,Y).
:- board(C), 2 { at(N,C); sprite(C,wall) }.

% Linked nodes are in line, and in order. So are the sources, and the targets, among themselves.
before(M,x,N) :- link(M,east,N).    before(N,x,M) :- link(M,west,N).
before(M,y,N) :- link(M,south,N).   before(N,y,M) :- link(M,north,N).
level(M,y,N) :- before(M,x,N).      level(M,x,N) :- before(M,y,N).
:- before(M,A,N), upto(N,A,I), not upto(M,A,I-1).
:- level(M,A,N), upto(M,A,I), not upto(N,A,I).
:- level(M,A,N), upto(N,A,I), not upto(M,A,I).
:- (M,N) = (s(I),s(I+1); t(I),t(I+1)), I = 1..2, upto(N,y,Y), not upto(M,y,Y).

% The first thing that a beam meets must take it. As linked nodes are in order, that is the right one.
solid(C) :- at(_,C).
solid(C) :- sprite(C,wall).
emits(C,D) :- at(N,C), sends(N,D).
accepts(C,D) :- at(N,C), takes(N,D).
beam(Next,D) :- emits(C,D), step(C,D,Next).
beam(Next,D) :- beam(C,D), not solid(C), step(C,D,Next).
:- beam(C,D), solid(C), not accepts(C,D).

% ---- What every solution must have ----

splits(S) :- placed(S), divides(S,2..3).
joins(S) :- placed(S), combines(S).
bends(S) :- placed(S), divides(S,1).
touches(M,N; N,M) :- feeds(M,N,_), need = network.
joined(s(1)).
joined(N) :- joined(M), touches(M,N).

__concept :- need = mix, splits(_), joins(_).
__concept :- need = mix2, 2 { splits(S) }, 2 { joins(S) }.
__concept :- need = network, joined(N) : node(N).
__concept :- need = 0..pieces, need { bends(S) }.

% ---- Style ----

% A flaw that speaks of a play is one that all solutions have.
flaw(sources,"a source is missing, or never used") :- source(N), not sends(N,_).
flaw(targets,"a target is missing") :- ends(_,Least,_), not Least { placed(T) : target(T) }.
flaw(blocker_count,"too few, or too many") :- walls(Least,Most), not Least { sprite(C,wall) } Most.
flaw(scattered,C) :- full > 0, sprite(C,wall), 2 { sprite(Next,wall) : step(C,_,Next) }.
flaw(distractors,"no piece is left over") :- need != network, placed(S) : slot(S).
flaw(distractors,"over a third of the tray is left over") :-
    full > 0, pieces/3 < { not placed(S) : slot(S) }.
flaw(spread,"a side of the board has no source or target") :-
    full > 0, (A,Side) = (x,w; y,h), Third = (0;2),
    not on(N,A,I) : node(N), not slot(N), axis(A,I), 3*(I-1)/Side = Third.
flaw(elbow_room,"two pieces have to touch") :-
    full > 0, before(M,A,N), upto(N,A,I), not upto(M,A,I-2).

% Where there is room, the search is many times faster if it settles the graph before any place.
#heuristic placed(N) : node(N), full > 0. [3,level]
#heuristic kind(N,K) : full > 0. [2,level]
#heuristic link(M,D,N) : full > 0. [2,level]
#heuristic sprite(C,wall) : board(C), full > 0. [-1,level]

% ---- The solution, drawn and told ----

play(C,K) :- slot(S), at(S,C), kind(S,K).
fraction(1,"1/12"; 2,"1/6"; 3,"1/4"; 4,"1/3"; 5,"5/12"; 6,"1/2"; 7,"7/12"; 8,"2/3"; 9,"3/4";
         10,"5/6"; 11,"11/12"; 12,"1").
glows(C,F) :- at(N,C), power(N,Q), fraction(Q,F).

% The first square of a beam shows its strength, and the rest its line.
first(Next) :- emits(C,D), step(C,D,Next).
trace(Next,beam(F)) :- emits(C,D), glows(C,F), step(C,D,Next), not solid(Next).
runs(C,upright) :- beam(C,(north;south)), not solid(C), not first(C).
runs(C,level) :- beam(C,(east;west)), not solid(C), not first(C).
crossed(C) :- runs(C,upright), runs(C,level).
trace(C,beam(Line)) :- runs(C,Line), not crossed(C).
trace(C,beam(crossed)) :- crossed(C).

say((1,Y,X),"The source at",join(X,",",Y),"shines",F,join(D,".")) :-
    sprite((X,Y),K), shines(K,D,Q), fraction(Q,F).
say((2,Y,X),"The target at",join(X,",",Y),"wants",join(F,".")) :-
    sprite((X,Y),K), wants(K,Q), fraction(Q,F).
holds(C,Name) :- play(C,K), name(K,Name).
say((3,Y,X),"A",Name,"at",join(X,",",Y),"sends",join(F,".")) :- holds((X,Y),Name), glows((X,Y),F).

name(bender(In,Out),bender) :- across(In,Out).
name(splitter(D),splitter; fork(D),fork; combiner(D),combiner) :- way(D,_,_).

% Each sprite has a letter for files, and a picture for the screen. The heavy arm of a splitter or a
% fork is its inlet, and the double arm of a combiner its outlet.
look(bender(north,east),"n","↱"; bender(north,west),"d","↰"; bender(south,east),"h","↳";
     bender(south,west),"w","↲"; bender(east,north),"b","⬏"; bender(east,south),"e","⬎";
     bender(west,north),"C","⬑"; bender(west,south),"F","⬐").
look(splitter(north),"l","┰"; splitter(east),"p","┥"; splitter(south),"I","┸"; splitter(west),"J","┝").
look(fork(north),"f","╁"; fork(east),"j","┽"; fork(south),"k","╀"; fork(west),"q","┾").
look(combiner(north),"m","╨"; combiner(east),"c","╞"; combiner(south),"i","╥"; combiner(west),"H","╡").
look(source(north),"u","▲"; source(east),"s","▶"; source(south),"o","▼"; source(west),"N","◀").
look(source(north,1,2),"O","△"; source(east,1,2),"P","▷"; source(south,1,2),"Q","▽";
     source(west,1,2),"R","◁").
look(source(north,2,3),"U","▴"; source(east,2,3),"X","▸"; source(south,2,3),"Y","▾";
     source(west,2,3),"Z","◂").
look(target(1),"t","¼"; target(2),"a","½"; target(3),"r","¾"; target(4),"g","①";
     target(1,6),"x","⅙"; target(1,3),"y","⅓"; target(2,3),"z","⅔"; target(5,6),"V","⅚").
look(beam("1/12"),"0","•"; beam("1/6"),"6","⅙"; beam("1/4"),"4","¼"; beam("1/3"),"3","⅓";
     beam("5/12"),"5","•"; beam("1/2"),"2","½"; beam("7/12"),"7","•"; beam("2/3"),"8","⅔";
     beam("3/4"),"9","¾"; beam("5/6"),"%","⅚"; beam("11/12"),"&","•"; beam("1"),"1","1").
look(beam(upright),"|","│"; beam(level),"-","─"; beam(crossed),"+","┼").
glyph(K,(Letter;Picture)) :- look(K,Letter,Picture).
glyph(floor,"·"; wall,"▒").
label(row(Y),Y) :- Y = 1..h.
label(row(h+2),tray).
label(column(X),X) :- X = 1..w.
colour(K,cyan) :- name(K,bender).
colour(K,blue) :- name(K,(splitter;fork)).
colour(K,magenta) :- name(K,combiner).
colour(K,orange) :- shines(K,_,_).
colour(K,green) :- wants(K,_).
colour(beam(B),yellow) :- look(beam(B),_,_).

#show tile/1.
#show sprite/2.
#show play/2.
#show trace/2.
#show say/5.
#show say/6.
#show say/7.
#show __level_design/1.
#show __concept/0.
