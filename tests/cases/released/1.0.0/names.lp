% warren: tile I ice colour blue
% warren: tile O block solid colour yellow
% warren: tile / lever gives power colour green
% warren: tile = gate needs power colour red
% warren: tile P portal colour brown
% warren: tile X pit deadly colour cyan
% warren: tile Z boss colour magenta
tile((1,1)). sprite((1,1),start).
tile((2,1)).
tile((3,1)). sprite((3,1),ice).
tile((4,1)). sprite((4,1),ice).
tile((5,1)). sprite((5,1),ice).
tile((6,1)). sprite((6,1),block).
tile((7,1)).
tile((8,1)).
tile((9,1)).
tile((10,1)). sprite((10,1),lever).
tile((1,2)).
tile((2,2)). sprite((2,2),wall).
tile((3,2)). sprite((3,2),ice).
tile((4,2)). sprite((4,2),wall).
tile((5,2)). sprite((5,2),wall).
tile((6,2)). sprite((6,2),block).
tile((7,2)). sprite((7,2),wall).
tile((8,2)). sprite((8,2),wall).
tile((9,2)). sprite((9,2),wall).
tile((10,2)). sprite((10,2),wall).
tile((1,3)).
tile((2,3)). sprite((2,3),portal).
tile((3,3)). sprite((3,3),ice).
tile((4,3)). sprite((4,3),ice).
tile((5,3)). sprite((5,3),ice).
tile((6,3)). sprite((6,3),gate).
tile((7,3)).
tile((8,3)).
tile((9,3)). sprite((9,3),boss).
tile((10,3)). sprite((10,3),exit).
tile((1,4)). sprite((1,4),wall).
tile((2,4)). sprite((2,4),wall).
tile((3,4)). sprite((3,4),wall).
tile((4,4)). sprite((4,4),wall).
tile((5,4)). sprite((5,4),pit).
tile((6,4)). sprite((6,4),wall).
tile((7,4)). sprite((7,4),wall).
tile((8,4)). sprite((8,4),wall).
tile((9,4)). sprite((9,4),portal).
tile((10,4)).
