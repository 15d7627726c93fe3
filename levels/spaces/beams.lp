% A beam puzzle, after the game Refraction as Smith, Butler and Popovic describe it. The player puts
% pieces from the tray, the bottom row, on the board, so that each target gets its share of the
% source's beam. Pieces can't be turned, walls block, and beams may cross.
#const w = 4.
#const h = w.
#const pieces = 7.   % in the tray
#const need = mix.   % mix: a splitter and a combiner are needed; a number: so many benders are

board((1..w,1..h)).
slot((1..pieces,h+2)).
tile(C) :- board(C).
tile(C) :- slot(C).

way(north,0,-1; east,1,0; south,0,1; west,-1,0).
across((north;south),(east;west); (east;west),(north;south)).
step((X,Y),D,(X+DX,Y+DY)) :- board((X,Y)), way(D,DX,DY), board((X+DX,Y+DY)).

% Directions are those that a beam travels in, and strengths are in quarters.
piece(bender(In,Out)) :- across(In,Out).   % turns it
piece(splitter(In)) :- way(In,_,_).        % sends half to each side
piece(combiner(Out)) :- way(Out,_,_).      % adds the beams from both sides

% The design: a source, one or two targets, some walls, and the tray.
{ sprite(C,source(D)) : step(C,D,_); sprite(C,target(1..4)); sprite(C,wall) } 1 :- board(C).
:- #count { C : sprite(C,source(_)) } != 1.
:- not 1 #count { C : sprite(C,target(_)) } 2.
:- not 1 #count { C : sprite(C,wall) } w-1.
1 { sprite(S,P) : piece(P) } 1 :- slot(S).
:- sprite((X,h+2),P), sprite((X+1,h+2),Q), Q < P.   % the tray is sorted
__level_design((C,N)) :- sprite(C,N).

% A play: pieces go on empty squares, no more of a kind than the tray has.
taken(C) :- board(C), sprite(C,_).
{ play(C,P) : piece(P) } 1 :- board(C), not taken(C).
:- piece(P), #sum { 1,C : play(C,P); -1,S : slot(S), sprite(S,P) } > 0.
solid(C) :- taken(C).
solid(C) :- play(C,_).

leaves(C,D,4) :- sprite(C,source(D)).
enters(N,D,Q) :- leaves(C,D,Q), step(C,D,N).
leaves(C,D,Q) :- enters(C,D,Q), not solid(C).
leaves(C,Out,Q) :- enters(C,In,Q), play(C,bender(In,Out)).
leaves(C,Out,Q/2) :- enters(C,In,Q), Q \ 2 = 0, play(C,splitter(In)), across(In,Out).
leaves(C,Out,Q+R) :- play(C,combiner(Out)), across(Out,A), across(Out,B), A < B,
                     enters(C,A,Q), enters(C,B,R), Q+R <= 4.

% It is a solution if each target gets its share. A piece that does nothing might as well be in the
% tray, so such plays need not be looked at; and at least one piece is always left, as a distractor.
:- sprite(C,target(Q)), not enters(C,_,Q).
:- play(C,_), not leaves(C,_,_).
:- #count { C : play(C,_) } >= pieces.

% What every solution must have.
__concept :- need = mix, play(_,splitter(_)), play(_,combiner(_)).
__concept :- need != mix, #count { C : play(C,bender(_,_)) } >= need.

#show tile/1.
#show sprite/2.
#show play/2.
