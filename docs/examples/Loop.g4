grammar Loop;
pair : b=box[$b.width] EOF ;
box[int room] returns [int width] : N { $width = $room / 2; } ;
N : [0-9]+ ;
