//! An implicit surface as the search for shortest lines sees it.

use super::super::model::Implicit;
use super::super::search::{Mark, Marked, Medium, Ruler, Searched};
use super::super::vector::cross;
use super::{SpaceRay, Spatial};

impl Marked for Spatial<'_> {
    fn ray(mark: &Mark) -> SpaceRay {
        SpaceRay { point: mark.point, direction: mark.direction }
    }

    fn mark(SpaceRay { point, direction }: SpaceRay) -> Mark {
        Mark { point, direction, ..Mark::default() }
    }

    fn ruler_at(&self, ray: SpaceRay) -> Ruler {
        let normal = self.normal(ray.point);
        Ruler { rows: [ray.direction, cross(normal, ray.direction), normal], rates: [1.0; 3] }
    }
}

impl<'a> Spatial<'a> {
    /// The surface with no periods and no domain.
    pub(super) fn medium(self) -> Medium<'a> {
        Medium { shape: Box::new(self), course: self.jacobi.into(), periods: [0.0; 3] }
    }
}

impl<M: Implicit> Searched<M> for SpaceRay {
    type Point = [f64; 3];

    fn medium(model: &M) -> Medium<'_> {
        Spatial::new(model).medium().within(model.domain(), model.periods())
    }
}
