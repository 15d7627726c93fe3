% A perfect maze of w by h cells, after Nelson and Smith, with as few vertical links as can be.
% Cells are the tiles at even places, and a link is the tile between two of them.
#const w = 6.
#const h = w.

tile((1..2*w+1,1..2*h+1)).
cell((2*(1..w),2*(1..h))).
link((X,Y),(X+DX,Y+DY),(X+2*DX,Y+2*DY)) :-
    cell((X,Y)), (DX,DY) = (1,0; -1,0; 0,1; 0,-1), cell((X+2*DX,Y+2*DY)).

start((2,2)).
finish((2*w,2*h)).

% Each cell but the start picks one neighbour to be reached from. If all lead back to the start,
% that is a tree: there is just one way between any two cells.
1 { parent(C,L,D) : link(C,L,D) } 1 :- cell(C), not start(C).
rooted(C) :- start(C).
rooted(C) :- parent(C,_,D), rooted(D).
:- cell(C), not rooted(C).

open(C) :- cell(C).
open(L) :- parent(_,L,_).
sprite(T,wall) :- tile(T), not open(T).

% Each row needs one link to the next, and any more cost. Saying it this way lets clingo see at once
% that a cost of nothing can't be bettered.
down(X,Y) :- open((X,Y)), Y \ 2 = 1.
#minimize { 1,X,Y : down(X,Y), down(Z,Y), Z < X }.

#show tile/1.
#show sprite/2.
#show start/1.
#show finish/1.
