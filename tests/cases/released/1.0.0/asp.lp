% warren: kind asp
% warren: space chess
% warren: tile b bishop colour blue
% warren: tile k king colour yellow
% warren: tile n knight colour green
% warren: tile Q queen colour red
% warren: tile R rook colour brown
tile((1,1)). sprite((1,1),start).
tile((2,1)).
tile((3,1)).
tile((4,1)).
tile((5,1)). sprite((5,1),bishop).
tile((6,1)). sprite((6,1),bishop).
tile((7,1)).
tile((8,1)).
tile((1,2)).
tile((2,2)).
tile((3,2)).
tile((4,2)).
tile((5,2)).
tile((6,2)).
tile((7,2)).
tile((8,2)).
tile((1,3)).
tile((2,3)).
tile((3,3)).
tile((4,3)).
tile((5,3)).
tile((6,3)).
tile((7,3)).
tile((8,3)).
tile((1,4)).
tile((2,4)).
tile((3,4)). sprite((3,4),king).
tile((4,4)).
tile((5,4)).
tile((6,4)).
tile((7,4)).
tile((8,4)).
tile((1,5)).
tile((2,5)).
tile((3,5)).
tile((4,5)).
tile((5,5)).
tile((6,5)).
tile((7,5)).
tile((8,5)).
tile((1,6)).
tile((2,6)).
tile((3,6)).
tile((4,6)).
tile((5,6)).
tile((6,6)).
tile((7,6)).
tile((8,6)).
tile((1,7)).
tile((2,7)).
tile((3,7)).
tile((4,7)). sprite((4,7),knight).
tile((5,7)).
tile((6,7)).
tile((7,7)).
tile((8,7)).
tile((1,8)).
tile((2,8)).
tile((3,8)).
tile((4,8)).
tile((5,8)).
tile((6,8)). sprite((6,8),king).
tile((7,8)).
tile((8,8)). sprite((8,8),exit).
